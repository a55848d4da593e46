"""web_server.py PORT FOLDER USER:PASSWORD: serves a folder on loopback, to one login."""
import base64
import http.server
import sys

port, folder, login = sys.argv[1:]


class Handler(http.server.SimpleHTTPRequestHandler):
    def __init__(self, *arguments):
        super().__init__(*arguments, directory=folder)

    def do_GET(self):
        if self.headers["Authorization"] == "Basic " + base64.b64encode(login.encode()).decode():
            super().do_GET()
        else:
            self.send_error(401)


http.server.ThreadingHTTPServer(("127.0.0.1", int(port)), Handler).serve_forever()
