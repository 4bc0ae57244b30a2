import pytest

from main import main
from tests.cli.terminal import Answer


@pytest.fixture(autouse=True)
def _empty_working_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def gibbs_dice(capsys, user_folder):
    """Runs a command, which must end with `status` and without an unexpected exception."""

    def run(*arguments, status=0):
        try:
            code = main([str(argument) for argument in arguments])
        except SystemExit as stop:
            code = stop.code
        answer = Answer(code, *capsys.readouterr())
        log = user_folder / "errors.log"
        assert not log.exists(), log.read_text(encoding="utf-8")
        assert answer.status == status, answer
        if status:
            assert answer.err and not answer.out
        return answer

    return run
