"""The values that LibreOffice Calc gives. It runs unseen, on a pipe and a profile of its own."""

import os
import subprocess
import sys
import tempfile
import time
from typing import Any

import uno
from com.sun.star.beans import PropertyValue
from com.sun.star.connection import NoConnectException


def connect(address: str) -> Any:
    local = uno.getComponentContext()
    resolver = local.ServiceManager.createInstanceWithContext(
        "com.sun.star.bridge.UnoUrlResolver", local
    )
    for _ in range(600):
        try:
            return resolver.resolve(f"uno:{address}StarOffice.ComponentContext")
        except NoConnectException:
            time.sleep(0.1)
    sys.exit("LibreOffice did not start")


with tempfile.TemporaryDirectory(dir=".") as profile:
    address = f"pipe,name=fixity{os.getpid()};urp;"
    flags = [f"-env:UserInstallation=file://{os.path.abspath(profile)}", f"--accept={address}"]
    with subprocess.Popen(["soffice", "--headless", *flags], stdout=sys.stderr):
        context = connect(address)
        desktop = context.ServiceManager.createInstance("com.sun.star.frame.Desktop")
        hidden = PropertyValue(Name="Hidden", Value=True)
        document = desktop.loadComponentFromURL("private:factory/scalc", "_blank", 0, (hidden,))
        cell = document.Sheets.getByIndex(0).getCellByPosition(0, 0)
        for line in sys.stdin:
            cell.setFormula("=" + line.strip())
            value = cell.getDataArray()[0][0]
            print(f"error {cell.getError()}" if value is None else repr(value).removesuffix(".0"))
        document.close(True)
        desktop.terminate()
