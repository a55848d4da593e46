#!/usr/bin/env python3
"""Writes a WARC file of one-page sites in planted groups of 20, for timing how sites are grouped.

    bench/quality/many_sites.py 20000 > sites.warc
"""
import random
import sys

sites, draw = int(sys.argv[1]), random.Random(1)
for site in range(sites):
    group = site // 20
    words = [f"w{int(draw.paretovariate(0.3)) % 50000}" for _ in range(250)] + [f"g{group}x{draw.randrange(60)}" for _ in range(50)]
    targets = [f"s{20 * group + draw.randrange(20)}" for _ in range(3)] + [f"leaf{draw.randrange(10 * sites)}" for _ in range(8)]
    links = "".join(f'<a href="http://{target}.example/">link</a> ' for target in targets)
    block = f"HTTP/1.1 200 OK\r\nContent-Type: text/html\r\n\r\n<title>Site</title><p>{' '.join(words)} {links}"
    sys.stdout.write(f"WARC/1.1\r\nWARC-Type: response\r\nWARC-Target-URI: http://s{site}.example/\r\nWARC-Date: 2020-01-01T00:00:00Z\r\n"
                     f"WARC-Record-ID: <urn:site:{site}>\r\nContent-Type: application/http;msgtype=response\r\n"
                     f"Content-Length: {len(block)}\r\n\r\n{block}\r\n\r\n")
