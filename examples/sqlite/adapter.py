"""SQLite shows no tree, so the reply is a digest of the program that it compiles."""

import hashlib
import sqlite3
import string
import sys

database = sqlite3.connect(":memory:")
database.execute(f"CREATE TABLE t0 ({', '.join(string.ascii_lowercase)}, zq, zr)")
for function in ("regexp", "match", *string.ascii_lowercase):
    database.create_function(function, -1, lambda *arguments: None)

for line in sys.stdin:
    statement = line if line.startswith("SELECT ") else f"SELECT ({line}) FROM t0"
    try:
        program = database.execute(f"EXPLAIN {statement}").fetchall()
        print("x" + hashlib.sha1(repr(program).encode()).hexdigest())
    except sqlite3.Error as error:
        print("error", error)
