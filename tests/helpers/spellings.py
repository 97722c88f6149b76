"""One small levelling table as people save it."""

ROWS = [("Açú", "007", 1.2345, 1.5), ("007", "7", -0.5, 0.75), ("7", "Açú", -0.7335, 12.25)]
PLAIN = "from_id,to_id,observed,length_km\n" + "".join(f"{a},{b},{dh},{km}\n" for a, b, dh, km in ROWS)
_COMMAS = PLAIN.replace(",", ";").replace(".", ",").partition("\n")[2]
_MILLIMETRES = "Açú;007;1.234,5;1.500\n007;7;\u2212500,0;750\n7;Açú;-733,5;12.250\n"

FILES = {
    "plain": PLAIN.encode(),
    "bom": PLAIN.encode("utf-8-sig"),
    "utf16": PLAIN.replace(",", "\t").encode("utf-16"),
    "utf16 without a mark": PLAIN.encode("utf-16-le"),
    "windows": PLAIN.replace("\n", "\r\n").encode("cp1252"),
    "old mac": PLAIN.replace("\n", "\r").encode(),
    "portuguese": f"RN Inicial;RN Final;Desnível observado (m);Comprimento (km)\n{_COMMAS}".encode("cp1252"),
    "spanish": f"Desde;Hasta;Desnivel [m];Longitud [km]\n{_COMMAS}".encode(),
    "french": f"Départ;Arrivée;Dénivelée (m);Longueur (km)\n{_COMMAS}".encode(),
    "german": f"sep=;\nVon;Nach;Höhenunterschied (mm);Länge (m)\n{_MILLIMETRES}".encode(),
    "title and totals": f"Levelling, spring campaign\nCrew: B\n\n{PLAIN}\nTotal,,0.001,14.5\n".encode(),
    "units below": f"from;to;dh;length\n;;(mm);(m)\n{_MILLIMETRES}".encode(),
    "spaces": PLAIN.replace(",", "   ").encode(),
    "aligned": f"RN Inicial   RN Final   dh (m)   km\n{'-' * 30}\n{_COMMAS.replace(';', '    ')}".encode(),
    "pasted": f"```\n{PLAIN}```\n".encode(),
    "padded": PLAIN.replace(",", " , ").replace("1.2345", "+1.2345").encode(),
    "quoted": "".join('"' + line.replace(",", '","').replace(".", ",") + '"\n' for line in PLAIN.splitlines()).encode(),
    "blank rows and a note": (PLAIN.replace("\n", "\n,,,\n") + "\nChecked by the office\n").encode(),
}
