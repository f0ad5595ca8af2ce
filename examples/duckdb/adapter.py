"""DuckDB's trees, as it serializes them."""

import json
import sys

import duckdb

database = duckdb.connect()
for line in sys.stdin:
    statement = line if line.startswith("SELECT ") else f"SELECT * FROM t0 WHERE {line}"
    quoted = statement.replace("'", "''")
    reply = json.loads(database.execute(f"SELECT json_serialize_sql('{quoted}')").fetchall()[0][0])
    print("error" if reply["error"] else json.dumps(reply["statements"][0]["node"]))
