"""PostgreSQL's own trees, as JSON from libpg_query."""

import ctypes
import ctypes.util
import sys


class Result(ctypes.Structure):
    _fields_ = (("tree", ctypes.c_char_p), ("log", ctypes.c_char_p), ("error", ctypes.c_void_p))


library = ctypes.CDLL(ctypes.util.find_library("pg_query"))
library.pg_query_parse.restype = Result

for line in sys.stdin:
    statement = line if line.startswith("SELECT ") else f"SELECT WHERE {line}"
    result = library.pg_query_parse(statement.encode())
    print("error" if result.error else result.tree.decode())
    library.pg_query_free_parse_result(result)
