import sys

import pytest

from resources.folders import PORTABLE_MARK, data_folder, default_store_path, store_in_documents

STORE_PYTHON = "Packages/PythonSoftwareFoundation.Python.3.12_qbz5n2kfra8p0/LocalCache/Local"


@pytest.mark.parametrize(
    ("existing", "chosen"),
    [
        ([], "Documents/Gibbs Dice"),
        (["Local/gibbs-dice/settings.ini", "Local/gibbs-dice/errors.log"], "Documents/Gibbs Dice"),
        (["Local/gibbs-dice/throws.db"], "Local/gibbs-dice"),
        (["Local/gibbs-dice/throws.db", "Documents/Gibbs Dice/throws.db"], "Local/gibbs-dice"),
        (["Local/gibbs-dice/throws.db.backups/1.db"], "Local/gibbs-dice"),
        ([f"Local/{STORE_PYTHON}/gibbs-dice/throws.db"], f"Local/{STORE_PYTHON}/gibbs-dice"),
    ],
)
def test_only_a_new_users_store_goes_to_documents(tmp_path, existing, chosen):
    for name in existing:
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).touch()
    found = store_in_documents(tmp_path / "Local" / "gibbs-dice", tmp_path / "Documents")
    assert found == tmp_path / chosen / "throws.db"


def test_the_default_store_is_in_documents_except_on_linux(user_folder):
    folder = default_store_path().parent
    if sys.platform == "linux":
        assert folder == user_folder
    else:
        assert folder.parts[-2:] == ("Documents", "Gibbs Dice")


def test_a_store_of_version_1_0_stays_the_default(user_folder):
    user_folder.mkdir(parents=True)
    (user_folder / "throws.db").touch()
    assert default_store_path() == user_folder / "throws.db"


def test_the_portable_package_keeps_everything_beside_itself(tmp_path, monkeypatch):
    (tmp_path / "program").mkdir()
    (tmp_path / "program" / PORTABLE_MARK).touch()
    monkeypatch.setattr(sys, "prefix", str(tmp_path / "program"))
    assert data_folder() == tmp_path / "Data"
    assert default_store_path() == tmp_path / "Data" / "throws.db"
