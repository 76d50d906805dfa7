"""What links a country's ISO3 code to the publishers' own identifiers."""

from fxflows.errors import InputError, unknown

# The countries in both TIC and JKP: name and TIC code.
COUNTRIES = {
    "ARE": ("United Arab Emirates", 46604),
    "ARG": ("Argentina", 30104),
    "AUS": ("Australia", 60089),
    "AUT": ("Austria", 10189),
    "BEL": ("Belgium", 10251),
    "BGR": ("Bulgaria", 15202),
    "BMU": ("Bermuda", 35602),
    "BRA": ("Brazil", 30309),
    "CAN": ("Canada", 29998),
    "CHE": ("Switzerland", 12688),
    "CHL": ("Chile", 30406),
    "CHN": ("China", 41408),
    "COL": ("Colombia", 30503),
    "CYP": ("Cyprus", 10405),
    "CZE": ("Czech Republic", 15288),
    "DEU": ("Germany", 11002),
    "DNK": ("Denmark", 10502),
    "EGY": ("Egypt", 57002),
    "ESP": ("Spain", 12505),
    "FIN": ("Finland", 10707),
    "FRA": ("France", 10804),
    "GBR": ("United Kingdom", 13005),
    "GGY": ("Guernsey", 13006),
    "GRC": ("Greece", 11207),
    "HKG": ("Hong Kong", 42005),
    "HUN": ("Hungary", 15504),
    "IDN": ("Indonesia", 42218),
    "IND": ("India", 42102),
    "IRL": ("Ireland", 11401),
    "ISR": ("Israel", 42501),
    "ITA": ("Italy", 11509),
    "JPN": ("Japan", 42609),
    "KAZ": ("Kazakhstan", 16543),
    "KOR": ("South Korea", 43001),
    "KWT": ("Kuwait", 43109),
    "LBN": ("Lebanon", 43419),
    "LUX": ("Luxembourg", 11703),
    "MAR": ("Morocco", 54003),
    "MEX": ("Mexico", 31704),
    "MUS": ("Mauritius", 53805),
    "MYS": ("Malaysia", 43605),
    "NLD": ("Netherlands", 12106),
    "NOR": ("Norway", 12203),
    "NZL": ("New Zealand", 61689),
    "PAK": ("Pakistan", 44709),
    "PER": ("Peru", 32204),
    "PHL": ("Philippines", 44806),
    "POL": ("Poland", 15768),
    "PRT": ("Portugal", 12319),
    "ROU": ("Romania", 15806),
    "RUS": ("Russia", 16101),
    "SAU": ("Saudi Arabia", 45608),
    "SGP": ("Singapore", 46019),
    "SRB": ("Serbia", 13218),
    "SWE": ("Sweden", 12602),
    "THA": ("Thailand", 46418),
    "TTO": ("Trinidad and Tobago", 32409),
    "TUR": ("Turkey", 12807),
    "TWN": ("Taiwan", 46302),
    "UKR": ("Ukraine", 16403),
    "URY": ("Uruguay", 32603),
    "VEN": ("Venezuela", 32719),
    "ZAF": ("South Africa", 55719),
}
BELGIUM_AND_LUXEMBOURG = 10308  # reported together until 2000-12, and counted as Belgium

EURO_FOUNDERS = ("AUT", "BEL", "DEU", "ESP", "FIN", "FRA", "IRL", "ITA", "LUX", "NLD", "PRT")
# The first month whose change in the exchange rate lies wholly inside the euro.
EURO_FROM = dict.fromkeys(EURO_FOUNDERS, "1999-02") | {"GRC": "2001-01", "CYP": "2008-01"}
FRED_RATES = dict.fromkeys(EURO_FROM, "DEXUSEU") | {
    "AUS": "DEXUSAL",
    "BRA": "DEXBZUS",
    "CAN": "DEXCAUS",
    "CHE": "DEXSZUS",
    "DNK": "DEXDNUS",
    "GBR": "DEXUSUK",
    "IND": "DEXINUS",
    "JPN": "DEXJPUS",
    "KOR": "DEXKOUS",
    "MEX": "DEXMXUS",
    "NOR": "DEXNOUS",
    "NZL": "DEXUSNZ",
    "SWE": "DEXSDUS",
    "THA": "DEXTHUS",
    "ZAF": "DEXSFUS",
}


def country_code(country: object) -> str:
    """The ISO3 code, from a code or a name in any letter case."""
    code = str(country).strip().upper()
    if code in COUNTRIES:
        return code
    if code == "USA":
        raise InputError("Flows and returns are measured against the United States, so choose another country.")
    for known, (name, _) in COUNTRIES.items():
        if name.upper() == code:
            return known
    raise unknown("country (one in both the TIC and the JKP file)", country, COUNTRIES)


def country_name(code: str) -> str:
    return COUNTRIES[code][0]
