"""MariaDB shows no tree, so the reply is a digest of the expression as it prints it after parsing.

The server is a private one, on a socket in a scratch folder, and ends with this process.
"""

import hashlib
import pathlib
import re
import shutil
import subprocess
import sys
import tempfile
import time

import pymysql

SYNTAX_ERROR = 1064


def answer(socket: pathlib.Path) -> None:
    cursor = pymysql.connect(unix_socket=str(socket), user="root").cursor()
    cursor.execute("CREATE DATABASE scratch")
    cursor.execute("USE scratch")
    cursor.execute("CREATE VIEW t0 AS SELECT 1 AS one")
    for line in sys.stdin:
        # ESCAPE takes only a constant, and a function must exist.
        text = re.sub(r"\b([a-z]{1,2})\(\s*\)", r"CONCAT(\1)", line)
        text = re.sub(r"\b([a-z]{1,2})\(", r"CONCAT(\1, ", text)
        text = re.sub(r"(?<!')\b([a-z]{1,2})\b", r"'\1'", text)
        try:
            if text.startswith("SELECT "):
                # EXPLAIN would fold a constant WHERE away, and a view's file keeps it.
                cursor.execute(f"CREATE OR REPLACE VIEW shown (x) AS {text}")
                view = (socket.parent / "scratch/shown.frm").read_text()
                printed = re.findall(r"(?m)^query=.*", view)[0]
            else:
                cursor.execute(f"EXPLAIN EXTENDED SELECT ({text}) AS x")
                cursor.execute("SHOW WARNINGS")
                printed = cursor.fetchall()[-1][2]
            print("x" + hashlib.sha1(printed.encode()).hexdigest())
        except pymysql.Error as error:
            print("error" if error.args[0] == SYNTAX_ERROR else f"refused_later_{error.args[0]}")


with tempfile.TemporaryDirectory(dir=".") as folder:
    data = pathlib.Path(folder).resolve()
    server = shutil.which("mariadbd") or "/usr/sbin/mariadbd"
    flags = ["--no-defaults", f"--datadir={data}", "--socket=s", "--skip-networking", "--user=root"]
    flags += ["--skip-grant-tables", "--skip-sync-frm"]
    with subprocess.Popen([server, *flags], stdout=sys.stderr) as process:
        while not (data / "s").exists() and process.poll() is None:
            time.sleep(0.1)
        try:
            answer(pathlib.Path(folder) / "s")
        finally:
            process.terminate()
