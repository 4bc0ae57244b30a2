from resources.error_log import log_path
from storage.file.error_log import record_unexpected


def caught(text):
    try:
        raise ValueError(text)
    except ValueError as error:
        return error


def test_the_user_gets_the_cause_and_the_log_gets_the_traceback():
    message = record_unexpected(caught("β {0} %s \udcff"))
    record_unexpected(caught("second"))
    assert "ValueError: β {0} %s" in message and str(log_path()) in message
    log = log_path().read_text(encoding="utf-8")
    assert log.count("in caught") == 2 and log.index("β {0} %s") < log.index("second")


def test_the_log_rotates_and_keeps_the_newest_errors(user_folder):
    for number in range(12):
        assert len(record_unexpected(caught(f"error {number}: " + "x" * 200_000))) < 1000
    logs = sorted(user_folder.iterdir())
    assert [log.suffix for log in logs] == [".log", ".1", ".2", ".3"]
    assert all(log.stat().st_size <= 500_000 for log in logs)
    assert "error 11:" in logs[0].read_text() and "error 4:" in logs[-1].read_text()


def test_a_log_that_cannot_be_written_does_not_hide_the_error():
    log_path().mkdir(parents=True)
    message = record_unexpected(caught("the cause"))
    assert "the cause" in message and "errors.log" not in message
