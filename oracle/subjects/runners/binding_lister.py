"""Lists the grammars in the extension of a tree-sitter package, whose path is the argument. Each
line, on descriptor 3, has a grammar's name and its distance in bytes from `PyInit__binding`."""

import ctypes
import importlib.machinery
import os
import sys

PATH = sys.argv[1]
LOADER = importlib.machinery.ExtensionFileLoader("_binding", PATH)
BINDING = LOADER.create_module(importlib.machinery.ModuleSpec("_binding", LOADER, origin=PATH))
LOADER.exec_module(BINDING)
START = ctypes.cast(ctypes.CDLL(PATH).PyInit__binding, ctypes.c_void_p).value or 0

unwrap = ctypes.pythonapi.PyCapsule_GetPointer
unwrap.argtypes, unwrap.restype = [ctypes.py_object, ctypes.c_char_p], ctypes.c_void_p
for name in dir(BINDING):
    if name.startswith("language"):
        # Older packages give the address as a number.
        found = getattr(BINDING, name)()
        address = found if isinstance(found, int) else unwrap(found, b"tree_sitter.Language")
        os.write(3, f"{name.partition('_')[2] or name} {address - START}\n".encode())
