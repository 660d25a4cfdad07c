"""The sources that entries of several subjects cite."""

REGULATION = "Delegated Regulation (EU) 2015/35"
ARTICLE = f"{REGULATION}, Art."
PARSONS_LO = "Parsons and Lo, Measuring Economic Risk Using Principal Component Analysis"
AMIS = "AMIS, improvements to the Mexican QIS1 methods for premium and counterparty risk"
OGRODZKI = "Ogrodzki (2019), The Use of Carrier Approximation Methods for Projected Capital Metrics"
