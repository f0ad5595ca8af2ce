"""DuckDB's trees, as it serializes them."""

import json
import sys

import duckdb

database = duckdb.connect()
for line in sys.stdin:
    quoted = f"SELECT 1 WHERE {line}".replace("'", "''")
    reply = json.loads(database.execute(f"SELECT json_serialize_sql('{quoted}')").fetchall()[0][0])
    print("error" if reply["error"] else json.dumps(reply["statements"][0]["node"]["where_clause"]))
