"""The columns that hold codes, and their widths: FHWA's 2022 NHTS codebook, version 2."""

import csv
from functools import cache
from pathlib import Path

# Skipped, refused, not known and not ascertained.
NOT_VALUES = [-1, -7, -8, -9]

_TWO_DIGITS = """
    cdivmsar census_d census_r condnigh condnone condpub condrf condride condrive condshare condspec
    condtrav cov1_ohd cov1_pt cov1_sch cov1_wk cov2_ohd cov2_pt cov2_sch cov2_wk driver
    drivingoccupation drivingvehicle drvr_flg educ emppass flag100 frsthm hh_hisp hh_race hhacccnt
    hhfaminc hhfaminc_imp hhmemdrv hhrelatd homeown hometype last30_bike last30_bkshr last30_esct
    last30_mtrc last30_pt last30_rdshr last30_taxi last30_walk lif_cyc loop_trip medcond medcond6
    msacat msasize ontd_p1 ontd_p10 ontd_p2 ontd_p3 ontd_p4 ontd_p5 ontd_p6 ontd_p7 ontd_p8 ontd_p9
    outoftwn park park2_paytype parkhome parkhomeamt_paytype payprof personid prmact proxy psgr_flg
    pubtrans qacslan1 qacslan3 r_hisp r_race r_race_imp r_relat r_sex r_sex_imp rail sameplc school1
    school1c schtrn1 schtyp seq_tripid stude tdwknd travday tripid trippurp trnpass trphhveh
    trptrans urban urbansize urbrur urbrur_2010 usage1 usage2_1 usage2_10 usage2_2 usage2_3 usage2_4
    usage2_5 usage2_6 usage2_7 usage2_8 usage2_9 usepubtr vehid vehtype w_cane w_chair w_none w_scch
    w_visimp w_wkcr walk whodrove whodrove_imp whoproxy whyfrom whyto whytrp1s whytrp90 wkfmhm22
    worker wrkloc wrktrans
    commercialfreq hhvehusetime_del hhvehusetime_oth hhvehusetime_rs hybrid make vehcom_del
    vehcom_oth vehcom_rs vehcommercial vehfuel vehowned vehownmo whomain
"""

# Ids have no leading zeros to restore. GASPRICE is text in the codebook, but holds a price.
CODE_WIDTHS = (
    dict.fromkeys(["houseid", "vehcaseid", "tdcaseid"], 0)
    | dict.fromkeys(_TWO_DIGITS.split(), 2)
    | dict.fromkeys(["endtime", "park2", "parkhomeamt", "stratumid", "strttime"], 4)
    | {"tdaydate": 6}
)


@cache
def preset_rows(name: str) -> list[dict[str, str]]:
    """One of the code lists beside this file."""
    with Path(__file__).with_name(f"{name}.csv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file))
