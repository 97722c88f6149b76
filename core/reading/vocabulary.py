"""The words that users' tables use, in English, Portuguese, Spanish, French and German.

Words are compared without letter case, accents, spaces or punctuation. In a column's entry, the words after
the bar are vague ones that count only if no clearer column is there.
"""

from __future__ import annotations

from ..network import kinds
from ..network.network import DATUM, FIXED, UNKNOWN

POINT_COLUMNS = {
    "id": "pointid pointname ptid pid benchmark benchmarkid name nome nombre nom ponto punto punkt punktnummer punktname "
    "punktnr pktnr point rn repere vertice marco festpunkt bm idponto idpunto nomedoponto nombredelpunto nomdupoint "
    "| station estacao estacion pt pkt code codigo nr no number numero nummer label",
    "role": "papel funcao rol funcion rolle | status type tipo typ art fixed fix fix1d fixo fijo fixe fest",
    "role_h": "heightrole",
    "east": "easting este leste est ost rechtswert rechts ostwert e | x",
    "north": "northing norte nord hochwert hoch nordwert n | y",
    "height": "elevation elev altitude altitud altura cota cote hauteur hohe hoehe alt rl reducedlevel knownheight "
    "altitudeortometrica altitudenormal orthometricheight | h z level",
    "longitude": "lon long lng longitud",
    "latitude": "lat latitud",
    "prior_sd": "priorsigma apriorisd",
    "prior_sd_h": "priorsigmah apriorisdh",
    "prior_e": "",
    "prior_n": "",
    "prior_h": "",
}

OBSERVATION_COLUMNS = {
    "kind": "obstype observationtype | type tipo typ art",
    "from_id": "from frompoint frombm frombenchmark frompt fromstation start startpoint startid rninicial pontoinicial origem "
    "inicio inicial puntoinicial desde origen depart pointdedepart pointdepart pointinitial reperededepart repereinitial "
    "origine debut von vonpunkt anfangspunkt startpunkt rnde rnorigem pontode "
    "| de station at estacao estacion standpunkt re partida",
    "to_id": "to topoint tobm tobenchmark topt tostation end endpoint endid rnfinal pontofinal destino fim final para "
    "puntofinal hasta arrivee pointdarrivee pointarrivee pointfinal reperedarrivee reperefinal vers nach nachpunkt bis "
    "endpunkt zielpunkt rnpara rndestino pontopara | a fin target ziel ate alvo visado vante chegada fore foresight",
    "back_id": "backpoint backsightid | back backsight re ruckblick arriere atras",
    "observed": "dh deltah heightdifference heightdiff hdiff elevationdifference observeddh dhobs dhobserved observedvalue "
    "observedheightdifference desnivel desnivelobservado desnivelmedido diferencadenivel diferenciadenivel "
    "diferenciadealtura diferencadealtura denivelee denivele denivelation denivellation deniveleeobservee "
    "deniveleemesuree deniveleobserve differencedaltitude hohenunterschied hoehenunterschied hohendifferenz "
    "hoehendifferenz gemessenerhohenunterschied observado valorobservado valeurobservee messwert "
    "| value val valor valeur wert measured measurement medido mesure beobachtung observation obs dz dn rise",
    "unit": "units unidade unidad unite einheit",
    "sigma": "stdev stddev std sd standarddeviation desviopadrao dp desviacionestandar desviaciontipica ecarttype "
    "standardabweichung stdabw sddh sigmadh",
    "length_km": "length linelength sectionlength comprimento longitud longueur lange laenge weglange streckenlange "
    "extensao | distance dist distancia strecke entfernung distanz len km l",
    "setups": "nsetups ndh numberofsetups stations nstations lances estacoes estaciones estacionamientos nivelees "
    "aufstellungen standpunkte nombredestations numerodeestacoes numerodeestaciones",
    "set_id": "set | serie satz round giro tour",
    "group_id": "group grupo groupe gruppe",
    "inst_h": "instrumentheight hi ih alturadoinstrumento alturainstrumento alturadelinstrumento hauteurinstrument "
    "instrumentenhohe",
    "target_h": "targetheight ht th alturadoalvo alturaalvo alturadoprisma alturadelprisma hauteurcible hauteurprisme "
    "zielhohe tafelhohe",
    "use": "used usar utiliser verwenden",
    "forward": "fwd dhforward dhfwd forwarddh forwardrun ida desnivelida desniveldeida nivelamento aller deniveleealler "
    "hin hinweg hinmessung dhhin dhida",
    "backward": "back bwd dhback dhbackward backdh backrun return volta vuelta desnivelvolta desniveldevolta "
    "desnivelvuelta contranivelamento retour deniveleeretour ruck rueck ruckweg ruckmessung dhruck dhvolta",
    "obs_id": "",
    "reduction": "",
    "frame": "",
    "refraction": "",
    "mean_h": "",
    "geoid_h": "",
    "control": "",
    "correlated": "",
    "vector_id": "",
    "corr_next": "",
    "cost": "",
    "sigma_run": "",
    "sigma_best": "",
}

_AXES = (("x", "e"), ("y", "n"), ("z", "u"))
VECTOR_COLUMNS = {
    "dx": "deltax",
    "dy": "deltay",
    "dz": "deltaz",
    "d_east": "deltae deltaeast de",
    "d_north": "deltan deltanorth dn",
    "d_up": "deltau deltaup du | dh deltah",
    **{f"s{x}": f"sd{x} sigma{x} sigmad{x} sdd{x} std{x} s{e} sd{e} sigma{e} sigmad{e}" for x, e in _AXES},
    **{
        f"c{x}{y}": " ".join(f"{word}{pair}" for word in ("c", "q", "cov", "s") for pair in (x + y, e + n, y + x))
        + (f" var{x} var{e}" if x == y else "")
        for index, (x, e) in enumerate(_AXES)
        for y, n in _AXES[index:]
    },
    **{
        f"r{x}{y}": " ".join(f"{word}{pair}" for word in ("r", "corr", "rho") for pair in (x + y, e + n, y + x))
        for index, (x, e) in enumerate(_AXES)
        for y, n in _AXES[index + 1 :]
    },
}

CORRELATION_COLUMNS = {"obs_a": "rowa", "obs_b": "rowb", "corr": "correlation rho", "cov": "covariance"}


def _by_word(meanings: dict) -> dict:
    return {word: meaning for meaning, words in meanings.items() for word in words.split()}


UNITS = _by_word(
    {
        "m": "m metre metres meter meters metro metros",
        "mm": "mm millimetre millimetres millimeter millimeters milimetro milimetros",
        "cm": "cm",
        "km": "km kilometre kilometres kilometer kilometers kilometros quilometros",
        "ft": "ft feet foot pes pies pieds fuss intft",
        "usft": "usft ftus usfeet usfoot ussurveyfeet ussurveyfoot surveyfeet sft",
        "mi": "mi mile miles",
        "deg": "deg degree degrees graus grados degres",
        "dms": "dms gms",
        "gon": "gon gons grads neugrad",
        "rad": "rad radians",
        "arcsec": "arcsec sec seconds",
        "mgon": "mgon",
        "cc": "cc",
        "m2": "m2",
        "mm2": "mm2",
    }
)

BASELINE = -1
"""A row that holds all three components of a vector."""
KINDS = _by_word(
    {
        kinds.DH: "dh levelling leveling heightdifference desnivel nivelamento nivelacion denivelee nivellement "
        "hohenunterschied",
        kinds.DISTANCE: "distance dist horizontaldistance hd distancia distanciahorizontal distancehorizontale strecke "
        "horizontalstrecke",
        kinds.DIRECTION: "direction dir direcao direccao direccion richtung",
        kinds.ANGLE: "angle angulo winkel",
        kinds.AZIMUTH: "azimuth azimute azimut acimut",
        kinds.SLOPE: "slope slopedistance sdistance distanciainclinada distanceinclinee schragstrecke",
        kinds.ZENITH: "zenith zenithangle zangle zenital cenital zenithal angulozenital angulocenital zenitwinkel",
        kinds.DX: "dx",
        kinds.DY: "dy",
        kinds.DZ: "dz",
        kinds.AT_EAST: "east easting",
        kinds.AT_NORTH: "north northing",
        kinds.AT_HEIGHT: "height",
        BASELINE: "vector vec baseline gnss gps vetor vecteur vektor",
    }
)
ROLES = _by_word(
    {
        FIXED: "fixed fix known control held fixo fixa conhecido fijo fija conocido fixe connu fest festpunkt bekannt",
        DATUM: "datum datumspunkt",
        UNKNOWN: "unknown new free adjusted desconhecido incognita livre novo desconocido libre nuevo inconnu nouveau "
        "unbekannt neu neupunkt frei",
    }
)
YES_OR_NO = _by_word(
    {
        True: "1 true t yes y x sim s si oui o ja j wahr vrai verdadeiro verdadero",
        False: "0 false f no n nao non nein falsch faux falso",
    }
)
TOTALS = frozenset(
    {"total", "totals", "totais", "totales", "totaux", "sum", "soma", "suma", "somme", "summe", "gesamt"}
)
WEIGHTS = frozenset({"weight", "weights", "peso", "pesos", "poids", "gewicht"})
