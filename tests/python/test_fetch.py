"""`roadtally fetch`, against a server on loopback. No test reaches any other address."""

import hashlib
import io
import threading
import zipfile
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest
from small_inputs import write, write_vm2
from typer.testing import CliRunner

from roadtally.cli import app
from roadtally.cli import fetch as fetching
from roadtally.cli.fetch import addresses, fetch
from roadtally.errors import BuildError, InputError

NAME = "FARS2020NationalCSV.zip"
ADDRESS = f"/2020/National/{NAME}"


def zipped(text):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        archive.writestr("accident.csv", text)
    return packed.getvalue()


ZIP = zipped("ST_CASE\n10001\n")


def answer(body=ZIP, status=200, **headers):
    def send(handler):
        handler.send_response(status)
        for name, value in headers.items():
            handler.send_header(name.replace("_", "-"), value)
        handler.end_headers()
        handler.wfile.write(body)

    return send


FAULTS = {
    "error page": answer(b"<html>Down for maintenance</html>"),
    "empty": answer(b""),
    "cut short": answer(ZIP[:40], Content_Length=len(ZIP)),
    "cut short, no length": answer(ZIP[:-30]),
    "damaged member": answer(ZIP.replace(b"10001", b"10002")),
    "busy": answer(status=503),
    "hangs up": lambda handler: None,
}


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.asked.append(self.path)
        answers = self.server.answers.get(self.path, [answer(status=404)])
        (answers.pop(0) if len(answers) > 1 else answers[0])(self)

    def do_HEAD(self):
        self.server.head(self)

    def log_message(self, *_):
        pass


@pytest.fixture
def server(monkeypatch):
    """Gives each path's `answers` in turn, and then repeats the last."""
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.answers, server.asked, server.pauses = {ADDRESS: [answer()]}, [], []
        server.head = answer(b"", Content_Length=0)
        server.url = f"http://127.0.0.1:{server.server_port}"
        monkeypatch.setattr(fetching, "sleep", server.pauses.append)
        monkeypatch.setattr(fetching, "BASE_URLS", dict.fromkeys(fetching.BASE_URLS, server.url))
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        yield server
        server.shutdown()


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def kept(body=ZIP, name=NAME):
    return {name: body, f"{name}.sha256": f"{hashlib.sha256(body).hexdigest()}  {name}\n".encode()}


def test_a_range_is_downloaded_with_checksums_and_only_once(server, tmp_path):
    later, other = "FARS2021NationalCSV.zip", zipped("ST_CASE\n10002\n")
    server.answers[f"/2021/National/{later}"] = [answer(other, Content_Length=len(other))]
    for _ in range(2):
        paths = fetch("fars", "2020-2021", tmp_path, server.url)
        assert paths == [tmp_path / NAME, tmp_path / later]
    assert contents(tmp_path) == kept() | kept(other, later)
    assert len(server.asked) == 2


def test_a_later_release_on_the_server_is_named_and_the_first_is_not_lost(server, tmp_path):
    fetch("fars", "2020", tmp_path, server.url)
    final = zipped("ST_CASE\n10001\n10002\n")
    server.answers[ADDRESS], server.head = [answer(final)], answer(b"", Content_Length=len(final))
    with pytest.raises(InputError, match=r"is not the release that is now at .* move yours"):
        fetch("fars", "2020", tmp_path, server.url)
    assert contents(tmp_path) == kept()
    (tmp_path / NAME).unlink()
    for _ in range(2):
        fetch("fars", "2020", tmp_path, server.url)
    assert contents(tmp_path) == kept(final)


@pytest.mark.parametrize(
    "head",
    [
        FAULTS["hangs up"],
        answer(b"", status=403, Content_Length=9),
        answer(b"", Content_Type="text/html", Content_Length=9),
    ],
)
def test_a_file_is_kept_where_the_server_does_not_give_its_size(server, tmp_path, head):
    server.head = head
    for _ in range(2):
        assert fetch("fars", "2020", tmp_path, server.url) == [tmp_path / NAME]
    assert server.asked == [ADDRESS]


@pytest.mark.parametrize("fault", FAULTS)
def test_a_passing_fault_is_tried_again(server, tmp_path, fault):
    server.answers[ADDRESS] = [FAULTS[fault], FAULTS[fault], answer()]
    fetch("fars", "2020", tmp_path, server.url)
    assert contents(tmp_path) == kept()
    assert server.pauses == [1, 4]


@pytest.mark.parametrize("fault", FAULTS)
def test_a_lasting_fault_leaves_no_file(server, tmp_path, fault):
    server.answers[ADDRESS] = [FAULTS[fault]]
    with pytest.raises(BuildError, match=f"{NAME} failed 4 times"):
        fetch("fars", "2020", tmp_path, server.url)
    assert contents(tmp_path) == {}


def test_a_server_that_stalls_is_given_up(server, tmp_path, monkeypatch):
    monkeypatch.setattr(fetching, "TIMEOUT_SECONDS", 0.02)
    # Reading returns when the client hangs up.
    server.answers[ADDRESS] = [lambda handler: handler.rfile.read(1)]
    with pytest.raises(BuildError, match="timed out"):
        fetch("fars", "2020", tmp_path, server.url)
    assert contents(tmp_path) == {}


def test_a_refusal_is_not_tried_again(server, tmp_path):
    server.answers[ADDRESS] = [answer(status=403)]
    with pytest.raises(BuildError, match="403 Forbidden"):
        fetch("fars", "2020", tmp_path, server.url)
    assert server.asked == [ADDRESS]


def test_a_missing_year_is_named_and_the_others_arrive(server, tmp_path):
    with pytest.raises(InputError, match=r"There is no .*FARS2019NationalCSV\.zip"):
        fetch("fars", "2019-2020", tmp_path, server.url)
    assert contents(tmp_path) == kept()


def test_a_redirect_is_followed(server, tmp_path):
    server.answers = {ADDRESS: [answer(b"", 302, Location="/moved")], "/moved": [answer()]}
    fetch("fars", "2020", tmp_path, server.url + "/")
    assert contents(tmp_path) == kept()


def test_a_download_past_the_size_limit_is_refused(server, tmp_path):
    server.answers[ADDRESS] = [answer(Content_Length=10**11)]
    with pytest.raises(InputError, match="bytes, which is the limit"):
        fetch("fars", "2020", tmp_path, server.url)
    assert contents(tmp_path) == {}


def test_a_download_of_ours_that_was_damaged_is_replaced(server, tmp_path):
    write(tmp_path, kept() | {NAME: ZIP[:50]})
    fetch("fars", "2020", tmp_path, server.url)
    assert contents(tmp_path) == kept()


@pytest.mark.parametrize(
    "found",
    [
        {NAME: ZIP[:50]},
        kept() | {NAME: zipped("changed")},
        kept() | {NAME: b"my notes"},
        {f"{NAME}.sha256": b"my notes"},
    ],
)
def test_a_file_that_the_user_put_there_or_changed_is_not_replaced(server, tmp_path, found):
    with pytest.raises(InputError, match=f"{NAME}.*[Mm]ove"):
        fetch("fars", "2020", write(tmp_path, found), server.url)
    assert (contents(tmp_path), server.asked) == (found, [])


def test_a_whole_zip_from_a_browser_is_kept(server, tmp_path):
    own = zipped("an earlier release")
    (tmp_path / NAME).write_bytes(own)
    fetch("fars", "2020", tmp_path, server.url)
    assert (contents(tmp_path), server.asked) == (kept(own), [])


@pytest.mark.parametrize(
    ("product", "years"),
    [("fars", "1981"), ("fars", "2022-2018"), ("fars", "22"), ("fars", ""), ("nhts", "2017")],
)
def test_years_that_cannot_be_built_are_refused(server, tmp_path, product, years):
    with pytest.raises(InputError, match=f'"{years}"'):
        fetch(product, years, tmp_path, server.url)
    assert server.asked == []


def test_a_base_address_needs_its_scheme():
    with pytest.raises(InputError, match="must start with https://"):
        addresses("fars", "2020", "127.0.0.1/fars")


def test_the_command_prints_paths_and_sets_its_exit_status(server, tmp_path):
    server.answers |= {"/2022/download/csv.zip": [answer()], ADDRESS: [answer(status=403)]}

    def run(*arguments):
        options = ["--to", str(tmp_path), "--set", f"fetch_base_url={server.url}"]
        return CliRunner().invoke(app, ["fetch", *arguments, *options])

    done = run("nhts", "2022")
    assert (done.exit_code, done.stdout) == (0, f"{tmp_path / 'NHTS2022CSV.zip'}\n")
    assert (run("fars", "2019").exit_code, run("fars", "2020").exit_code) == (2, 1)


def test_puerto_rico_is_a_download_of_its_own(server, tmp_path):
    name = "FARS2020PuertoRicoCSV.zip"
    server.answers[f"/2020/Puerto%20Rico/{name}"] = [answer()]
    fetch("fars-pr", "2020", tmp_path, None)
    assert contents(tmp_path) == kept(name=name)


def test_a_vm2_is_kept_only_when_it_reads_as_one(server, tmp_path):
    body = write_vm2(tmp_path / "made.xlsx", 2023).read_bytes()
    faults = [FAULTS["error page"], answer(body[:-40]), answer(ZIP)]
    server.answers["/2023/xls/vm2.xlsx"] = [*faults, answer(body)]
    for _ in range(2):
        fetch("vm2", "2023", tmp_path / "to", None)
    assert contents(tmp_path / "to") == kept(body, "vm2_2023.xlsx")
    assert len(server.asked) == 4
    assert addresses("vm2", "2022", None) == {"vm2_2022.xls": f"{server.url}/2022/xls/vm2.xls"}
