"""Runs ClickHouse's own HTTP server on loopback, from the library that chdb ships.

Arguments: the library, a folder, a port and a password. The user `tollbook` may do anything, and `limited` only what
concerns the database `limited`.
"""

import ctypes
import sys
from pathlib import Path

library_path, folder, port, password = sys.argv[1:]


def user(name, secret, grants=""):
    access = "<networks><ip>127.0.0.1</ip></networks><profile>default</profile><quota>default</quota>"
    return f"<{name}><password>{secret}</password>{access}{grants}</{name}>"


def write_settings(name, body):
    path = Path(folder, name)
    path.write_text(f"<clickhouse>{body}</clickhouse>")
    return path


grants = ["ALL ON limited.*", "TABLE ENGINE ON MergeTree", "TABLE ENGINE ON ReplacingMergeTree"]
queries = "".join(f"<query>GRANT {grant}</query>" for grant in grants)
limited = user("limited", password, f"<grants>{queries}</grants>")
users = write_settings(
    "users.xml",
    "<profiles><default/></profiles><quotas><default/></quotas>"
    f"<users>{user('default', '')}{user('tollbook', password)}{limited}</users>",
)
config = write_settings(
    "config.xml",
    f"<listen_host>127.0.0.1</listen_host><http_port>{port}</http_port><users_config>{users}</users_config>",
)

# The listener closes when the statements end, so the last one never does.
statements = "SYSTEM START LISTEN HTTP; SELECT sleep(1) FROM system.numbers SETTINGS max_block_size = 1 FORMAT Null"
arguments = ["clickhouse", f"--path={folder}/data", f"--config-file={config}", f"--query={statements}"]

library = ctypes.CDLL(library_path)
library.chdb_query_cmdline.restype = ctypes.c_void_p
library.chdb_result_error.restype = ctypes.c_char_p
argv = (ctypes.c_char_p * len(arguments))(*(argument.encode() for argument in arguments))
result = library.chdb_query_cmdline(len(arguments), argv)
sys.exit(library.chdb_result_error(ctypes.c_void_p(result)))
