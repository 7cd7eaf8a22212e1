"""The columns of a bill of materials. Exports have several columns of a kind, so every field is repeatable."""

from gearfit.files.tables.headings import normalize_key
from gearfit.files.tables.schema import ColumnSpec, Schema

# These headings say that a quantity is for one assembly, and has not been multiplied down the tree.
PER_ASSEMBLY_HEADINGS = "qty per|quantity per|qty per assembly|quantity per assembly|qty per parent|qty/assy"
_ALIASES = {
    "level": "lv|lvl|lev|BOM level|level no|level number|indent level|indent|depth|explosion level|structure level"
    "|Niveau|Baustufe|Ebene|Stufe|Auflösungsstufe|Strukturstufe|Stücklistenebene|Stücklistenstufe",
    "outline": "outline number|outline no|outline level|position|pos|pos no|position number|position no|WBS|hierarchy"
    "|structure|line|line no|no|nr|Pos-Nr|Positionsnummer|Gliederung|Struktur",
    "parent": "parent item|parent part|parent number|parent no|parent id|parent part number|parent part no|parent pn"
    "|parent item number|parent item no|parent assembly|parent material|parent code|assembly|assembly number"
    "|assembly no|next assembly|next higher assembly|NHA|used in|Baugruppe|Oberteil|übergeordnet|Vater"
    "|bom_id/id|übergeordnete Baugruppe|Kopfmaterial|Elternteil",
    "parent_description": "parent name|parent desc|assembly name|assembly description|top level|top level assembly"
    "|where used|Baugruppenbezeichnung",
    "parent_revision": "parent rev|parent version|assembly rev|assembly revision|BOM rev|BOM revision|BOM version"
    "|BOM alternative|Stücklistenversion|Stücklistenalternative",
    "variant": "BOM type|BOM usage|plant|Werk|site|organization|organisation|rev|revision|version|alternative"
    "|alternative BOM|Verwendung",
    "location": "path|station|module|subassembly|Einbauort|Pfad|Modul",
    "child": "child item|child part|child number|child no|child id|child part number|child part no|child pn"
    "|child item number|child item no|child code|component|component number|component no|component item|component id"
    "|product_id/default_code|Komponente|Komponentennummer|Unterteil|Kind",
    "item": "item no|item number|item id|item code|id|number|object|object id|material|material number|material no"
    "|article|article number|article no|SKU|Artikel|Artikelnummer|Artikel-Nr|Art-Nr|Materialnummer|Material-Nr"
    "|default code|internal reference|Sachnummer|Identnummer|Objekt",
    "part_number": "part no|part|part nr|part id|part code|PN|stock number|Teilenummer|Teile-Nr|Teil|Bauteilnummer",
    "order_code": "code|order number|order no|type|type code|model|model number|model no|catalog number|catalog no"
    "|catalogue number|MPN|manufacturer part number|manufacturer part no|manufacturer part|manufacturer pn"
    "|mfr part number|mfr part no|mfr part|mfr pn|mfg part number|mfg part no|mfg part|mfg pn|vendor part number"
    "|vendor part no|vendor no|supplier part number|supplier part no|MLFB|Bestellnummer|Bestell-Nr|Bestellbezeichnung"
    "|Bestellcode|Typ|Typenbezeichnung|Herstellerteilenummer|Herstellernummer|Herstellerartikelnummer"
    "|OEM part number|OEM part no",
    "description": "desc|descr|name|title|designation|text|short text|long text|item description|item name|part name"
    "|part description|object description|component description|component name|child description|child name"
    "|material description|description 1|description 2|nomenclature|specification|Bezeichnung|Bezeichnung 1"
    "|Bezeichnung 2|Benennung|Beschreibung|Kurztext|Objektkurztext|Materialkurztext|Artikelbezeichnung"
    "|object name|rev name|item text|product name",
    "pair": "pairing|pair id|paired with|pairs with|axis|drive id|Paar|Paarung|Achse",
    "base_quantity": "base qty|Basismenge",
    "status": "state|item status|part status|BOM status|lifecycle|lifecycle state|lifecycle phase|BOM structure"
    "|Materialstatus|Zustand",
    "deleted": "deletion flag|deletion indicator|suppressed|obsolete|Löschkennzeichen|Löschvormerkung|gelöscht"
    "|unterdrückt|LKENZ|LVORM",
    "valid_from": "effective from|effective date|effectivity start|start date|date in|gültig ab|gültig von|DATUV",
    "valid_to": "valid until|valid thru|valid through|effective to|effective until|effectivity end|date out|end date"
    "|ending date|disable date|obsolete date|expiry date|expiration date|phase-out date|gültig bis|Auslaufdatum|DATUB",
}
_QUANTITY_ALIASES = (
    "qty|qnty|quant|item qty|BOM qty|BOM quantity|component quantity|component qty|comp qty|child qty|child quantity"
    "|count|pcs|amount|Menge|Anzahl|Anz|Stück|Stückzahl|Stk|Komponentenmenge|Kompon.Menge|qty req|qty required"
    f"|required quantity|required qty|product qty|Bedarfsmenge|{PER_ASSEMBLY_HEADINGS}"
)
BOM_SCHEMA = Schema(
    *(ColumnSpec(path, str, aliases, repeatable=True) for path, aliases in _ALIASES.items()),
    ColumnSpec("quantity", float, _QUANTITY_ALIASES, weak_aliases="unit qty", repeatable=True),
    ColumnSpec("total_quantity", float, "total qty|qty total|extended quantity|extended qty|ext qty|Gesamtmenge"),
)
# The columns of a load table that say where each load belongs.
LOAD_KEY_SPECS = (
    ColumnSpec(
        "item",
        str,
        "item no|item number|part number|part no|outline|outline number|position|pos|level|BOM item|Artikel"
        "|Artikelnummer|Teilenummer|Sachnummer",
    ),
    ColumnSpec("assembly", str, "assembly number|assembly no|parent|Baugruppe"),
    ColumnSpec("file", str, "BOM|Datei|Stückliste"),
)
# Headings of an axis table that in a bill describe the row's own part, and not a load.
PART_PROPERTIES = frozenset(
    map(normalize_key, ("mass", "weight", "length", "diameter", "ratio", "Masse", "Gewicht", "Länge"))
)
# Headings that state a load without a unit, beside those of an axis table.
LOAD_HEADINGS = frozenset(map(normalize_key, ("load", "Last", "Mmax", "Mn", "Tmax", "Tn", "nmax", "Fr", "Fa", "Fmax")))
# Any other status is a question.
_INSTALLED_STATUSES = (
    "active|approved|released|valid|production|in production|in work|draft|new|normal|purchased|phantom|inseparable"
    "|aktiv|frei|freigegeben|gültig|in Arbeit|Entwurf"
)
INSTALLED_STATUSES = frozenset(map(normalize_key, _INSTALLED_STATUSES.split("|")))
