import os
from collections import Counter

from tests.storage.reading.generated.files import MISREAD, RIGHT, outcome, write_case

FILES = int(os.environ.get("GIBBS_DICE_FILES", "1500"))


def test_no_generated_file_is_misread_and_nearly_all_clear_ones_need_no_option(tmp_path):
    path, seen, misread = tmp_path / "file", Counter(), []
    for seed in range(FILES):
        case = write_case(seed, path)
        result = outcome(case, path)
        seen["unclear" if case.written.unclear or case.needs_option else "clear", result] += 1
        misread += [(seed, case.form)] * (result == MISREAD)
    print(*(f"\n{kind}, {result}: {n}" for (kind, result), n in sorted(seen.items())))
    assert misread == []
    clear = sum(n for (kind, _result), n in seen.items() if kind == "clear")
    assert clear > FILES / 2
    assert seen["clear", RIGHT] >= 0.95 * clear
