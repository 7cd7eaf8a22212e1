# Made-up price lists. `release` is the result of release 1.0. Where the result differs, `now` has it, with its reason:
# `prose` names the kind of prose that is no longer interpreted.
sheets:
- prices:
    sheets:
      Sheet:
      - [Code, Price]
      - [PS60-010-S2, 300]
      New:
      - [Item, Cost]
      - [PS60-010-S2, 500]
  release: refused
- prices:
    sheets:
      Sheet:
      - [Code, Price]
      - [PS60-010-S2, 300]
      New:
      - [Item, Cost]
      - [PS60-010-S2, 500]
  map: {prices.sheet: New}
  release: [[PS60-010-S2, 500, null, null]]
- prices:
    sheets:
      Sheet:
      - [Gearbox, Quantity, Price]
      - [PS60-010-S2, 2, 1000]
      Prices:
      - [Code, Price]
      - [PS60-010-S2, 500]
      Purchase:
      - [Gearbox, Quantity, Price]
      - [PS60-010-S2, 2, 1000]
  release: [[PS60-010-S2, 500, null, null]]
- prices:
    sheets:
      Sheet:
      - [Gearbox, Quantity, Price]
      - [PS60-010-S2, 2, 1000]
      Prices:
      - [Code, Price]
      - [PS60-010-S2, 500]
      Purchase:
      - [Gearbox, Quantity, Price]
      - [PS60-010-S2, 2, 1000]
      Prices 2027:
      - [Gearbox, Quantity, Price]
      - [PS60-010-S2, 2, 1000]
  is_sheet: true
  release: refused
currencies:
- prices:
    sheets:
      Sheet:
      - [Item, Price]
      - [PS60-010-S2, 400]
      - [PS90-010-S2, 380]
    formats: {B2: '#,##0.00\ "€"', B3: '[$£-809]#,##0.00'}
  release: refused
- prices:
    sheets:
      Sheet:
      - [Item, Price]
      - [PS60-010-S2, 400]
      - [PS90-010-S2, 380]
    formats: {B2: '[$$-409]0.00', B3: '[$$-1009]0.00'}
  release: refused
- prices:
    sheets:
      Sheet:
      - [Item, 'Price [EUR]']
      - [PS60-010-S2, 400]
      - [PS90-010-S2, 380]
    formats: {B2: '0.00', B3: 0.00 "zł"}
  release: refused
- prices: |
    Prices in EUR
    Item;Price
    PS60-010-S2;400
    Prices in USD
    PS90-010-S2;380
  release: refused
- prices: |
    Item;Price
    Supplier 1, currency CNY
    PS60-010-S2;3000
    Supplier 2, currency EUR
    PS90-010-S2;380
  release: refused
- prices: |
    Item;Price;Currency;Document currency
    PS60-010-S2;400;EUR;USD
    PS90-010-S2;380;EUR;EUR
  release: refused
- prices: |
    Item;Price
    PS60-010-S2;$400
    PS90-010-S2;¥380
  release: refused
- prices: |
    Item;Price;Note
    PS60-010-S2;400;price in USD
    PS90-010-S2;380;price in EUR
  release: refused
- prices: |
    Item;Price [EUR];Note
    PS60-010-S2;400;USD
    PS90-010-S2;380;
  release: refused
- prices: |
    Item;Price [EUR]
    CAD models
    PS60-010-S2;400
  release: [[CAD models, null, null, null], [PS60-010-S2, 400, null, null]]
  now: [[PS60-010-S2, 400.0, null, null]]
  change: A line of text is no longer an item.
- prices: |
    Code;Price
    PS60-010-S2;$550
    PS90-010-S2;C$600
  release: [[PS60-010-S2, 550, null, null], [PS90-010-S2, 600, null, null]]
  now: refused
  change: A bare $ may be another currency than C$.
- prices: |
    Code;Price;Currency
    PS60-010-S2;40500;GBp
  release: [[PS60-010-S2, 405, null, null]]
- prices: |
    Code;Price;Currency
    PS60-010-S2;405;gbp
  release: [[PS60-010-S2, 405, null, null]]
- prices: |
    Code;Price [GBp]
    PS60-010-S2;40500
  release: refused
price_units:
- prices: |
    code;Preis;Preiseinheit
    PS60-010-S2;41.233,50;100
  release: [[PS60-010-S2, 412.34, null, null]]
- prices: |
    code,Price per 100 [EUR]
    PS60-010-S2,41233.50
  release: [[PS60-010-S2, 412.34, null, null]]
- prices: |
    code,price,per
    PS60-010-S2,412335,1000 pcs
  release: [[PS60-010-S2, 412.34, null, null]]
- prices: |
    code,Amount kEUR
    U44.4,0.4
  map: {price: Amount kEUR}
  release: refused
- prices: |
    Material;Nettopreis;pro
    PS60-010-S2;50.000,00;100
  release: [[PS60-010-S2, 500, null, null]]
- prices: |
    Artikel;Preis;PEH
    PS60-010-S2;50000,00;2
  release: refused
- prices: |
    Code,Price,Unit
    PS60-010-S2,5000,PAC
  release: refused
- prices:
    sheets:
      Sheet:
      - [Item, Price]
      - [PS60-010-S2, 400]
      - [PS90-010-S2, 380]
    formats: {B2: 0.00" €/100", B3: 0.00" € per 10"}
  release: [[PS60-010-S2, 4, null, null], [PS90-010-S2, 38, null, null]]
- prices: |
    Item;Price;Preisfaktor
    PS60-010-S2;40000;100
  release: refused
- prices: |
    Item;Price;Cost lot size
    PS60-010-S2;40000;1000
  release: refused
- prices: |
    Item;Price;Note
    PS60-010-S2;40000;net, per 100
  release: refused
- prices: |
    Item;Price;Note
    PS60-010-S2;40000;price for 50 pcs
  release: refused
- prices: |
    Item;Price;PE
    PS60-010-S2;40000;2
  release: refused
- prices: |
    Item;Price
    PS60-010-S2;400
    Prices per 100 pieces
    PS90-010-S2;38000
  release: refused
- prices: |
    Code;Price;Price UM
    PS60-010-S2;41000;100
    PS90-010-S2;500;1
  release: refused
- prices: |
    Code;Price;Price UM
    PS60-010-S2;41000;100
    PS90-010-S2;500;1
  map: {price_unit: Price UM}
  release: [[PS60-010-S2, 410, null, null], [PS90-010-S2, 500, null, null]]
- prices: |
    Code;Preis;Preiseinheit
    PS60-010-S2;41000;2
    PS90-010-S2;4500;1
  release: refused
- prices: |
    Code;Preis;price unit
    PS60-010-S2;41000;100
    PS90-010-S2;4500;10
  release: [[PS60-010-S2, 410, null, null], [PS90-010-S2, 450, null, null]]
- prices: |
    Code;Preis;PEH
    PS60-010-S2;41000;2
    PS90-010-S2;4500;1
  release: refused
- prices: |
    Code;Qty;Ext. Price [USD]
    PS60-010-S2;10;4050
  release: refused
- prices: |
    Code;Qty;Ext. Price [USD]
    PS60-010-S2;10;4050
  map: {price: 'Ext. Price [USD]'}
  release: refused
- prices: |
    Code;Qty;Ext. Price [USD]
    PS60-010-S2;10;4050
  map: {price: 'Ext. Price [USD]', price_unit: Qty}
  release: [[PS60-010-S2, 405, null, null]]
- prices: |
    Code;Qty;Unit price;Ext. Price [USD]
    PS60-010-S2;10;405;4050
  release: [[PS60-010-S2, 405, null, null]]
- prices: |
    Code;Qty;Total price
    PS60-010-S2;10;4050
  release: refused
- prices: |
    Code;Qty;Total price
    PS60-010-S2;10;4050
  map: {price: Total price}
  release: refused
- prices: |
    Code;Qty;Total price
    PS60-010-S2;10;4050
  map: {price: Total price, price_unit: Qty}
  release: [[PS60-010-S2, 405, null, null]]
- prices: |
    Code;Qty;Unit price;Total price
    PS60-010-S2;10;405;4050
  release: [[PS60-010-S2, 405, null, null]]
- prices: |
    Code;Qty;Gesamtpreis EUR
    PS60-010-S2;10;4050
  release: refused
- prices: |
    Code;Qty;Gesamtpreis EUR
    PS60-010-S2;10;4050
  map: {price: Gesamtpreis EUR}
  release: refused
- prices: |
    Code;Qty;Gesamtpreis EUR
    PS60-010-S2;10;4050
  map: {price: Gesamtpreis EUR, price_unit: Qty}
  release: [[PS60-010-S2, 405, null, null]]
- prices: |
    Code;Qty;Unit price;Gesamtpreis EUR
    PS60-010-S2;10;405;4050
  release: [[PS60-010-S2, 405, null, null]]
- prices: |-
    Prices per 100 pieces
    code,price
    PS60-010-S2,50000
  release: [[PS60-010-S2, 500, null, null]]
- prices: |-
    code,price
    PS60-010-S2,50000
    Preise je 100 Stück
  release: [[PS60-010-S2, 500, null, null], [Preise je 100 Stück, null, null, null]]
  now: [[PS60-010-S2, 500.0, null, null]]
  change: A line of text is no longer an item.
- prices: |-
    code,price,Unit
    PS60-010-S2,50000,100 pcs
  release: [[PS60-010-S2, 500, null, null]]
- prices: |-
    code,price,UoM
    PS60-010-S2,50000,C
    CABLE,3,M
  release: [[PS60-010-S2, 500, null, null], [CABLE, 3, null, null]]
- prices: |-
    code,price,Price base quantity
    PS60-010-S2,50000,100
  release: [[PS60-010-S2, 500, null, null]]
- prices: |-
    Price list for 100 gearboxes, 2024
    code,price,UoM
    PS60-010-S2,500,EA
  release: [[PS60-010-S2, 500, null, null]]
lead_times_and_stock:
- prices: |
    Code,Price,Lead time,Lead time unit
    PS60-010-S2,500,6,weeks
  release: [[PS60-010-S2, 500, null, 42]]
- prices: |
    Code,Price,Lead time,Zeiteinheit
    PS60-010-S2,500,6,Tage
  release: [[PS60-010-S2, 500, null, 6]]
- prices: |-
    code,price,On hand,Allocated,Available
    U44.4,5,10,9,1
  release: [[U44.4, 5, 1, null]]
- prices: |-
    code,price,Bestand,Frei verwendbar
    U44.4,5,10,2
  release: [[U44.4, 5, 2, null]]
- prices: |-
    code,price,Stock,Available
    U44.4,5,10,yes
  release: [[U44.4, 5, 10, null]]
- prices: |-
    code,price,LABST,Available from
    U44.4,5,3,20270104
  release: [[U44.4, 5, 3, null]]
- prices: |
    Code;Price;Lead time (working days)
    PS60-010-S2;500;20
  release: [[PS60-010-S2, 500, null, 28]]
- prices: |
    Code;Price;WBZ (AT)
    PS60-010-S2;500;20
  release: [[PS60-010-S2, 500, null, 28]]
- prices: |
    Code;Price;Lieferzeit
    PS60-010-S2;500;15-20 Werktage
  release: [[PS60-010-S2, 500, null, 28]]
- prices: |
    Code;Price [GBP];Currency
    PS60-010-S2;400;
    PS90-010-S2;380;GBP
  release: [[PS60-010-S2, 400, null, null], [PS90-010-S2, 380, null, null]]
- prices: |
    Code;Price;Base qty
    PS60-010-S2;40000;100
    PS90-010-S2;500;1
  release: [[PS60-010-S2, 400, null, null], [PS90-010-S2, 500, null, null]]
- prices: |
    Code;Price;Price basis;Weight unit;Delivery date
    PS60-010-S2;400;net;KG;
    PS90-010-S2;500;list;KG;
  release: [[PS60-010-S2, 400, null, null], [PS90-010-S2, 500, null, null]]
- prices: |
    Code,Price,Stock
    PS60-010-S2,400,3,
    PS90-010-S2,500,120,
  release: [[PS60-010-S2, 400, 3, null], [PS90-010-S2, 500, 120, null]]
- prices: |
    Code;Price
    PS60-010-S2;400
    PS90-010-S2;0.01
  release: [[PS60-010-S2, 400, null, null], [PS90-010-S2, null, null, null]]
- prices: |
    Code;Price
    PS60-010-S2;400
    PS90-010-S2;999999.99
  release: [[PS60-010-S2, 400, null, null], [PS90-010-S2, 999999.99, null, null]]
- prices: |
    Lead times in weeks
    Code;Lead time
    PS60-010-S2;6
    PS90-010-S2;8 days
  release: [[PS60-010-S2, null, null, 42], [PS90-010-S2, null, null, 8]]
- prices: |
    Code;Lead time
    PS60-010-S2;5
    PS90-010-S2;10
    Lead times in working days
  release: [[PS60-010-S2, null, null, 7], [PS90-010-S2, null, null, 14], [Lead times in working days, null, null, null]]
  now: [[PS60-010-S2, null, null, 7], [PS90-010-S2, null, null, 14]]
  change: A line of text is no longer an item.
- prices: |
    Valid for 3 months
    Code;Lead time
    PS60-010-S2;6
    PS90-010-S2;8
  release: [[PS60-010-S2, null, null, 6], [PS90-010-S2, null, null, 8]]
- prices: |
    Code;Price;Lead time;Unit
    PS60-010-S2;400;6;Weeks
    PS90-010-S2;500;8;Days
  release: [[PS60-010-S2, 400, null, 42], [PS90-010-S2, 500, null, 8]]
- prices: |
    Code;Lead time
    PS60-010-S2;ex stock
    PS90-010-S2;>12 weeks
  release: [[PS60-010-S2, null, null, 0], [PS90-010-S2, null, null, null]]
- prices: |
    Code;Lead time
    PS60-010-S2;3 Wo.
    PS90-010-S2;4-6 wks ARO
  release: [[PS60-010-S2, null, null, 21], [PS90-010-S2, null, null, 42]]
- prices:
    sheets:
      Sheet:
      - [Code, WBZ]
      - [PS60-010-S2, 10]
    formats: {B2: 0 "AT"}
  release: [[PS60-010-S2, null, null, 14]]
- prices: |
    Code;Stock
    PS60-010-S2;yes
    PS90-010-S2;no
  release: [[PS60-010-S2, null, 1, null], [PS90-010-S2, null, 0, null]]
- prices: |
    Code;Stock
    PS60-010-S2;>10
    PS90-010-S2;<5
  release: [[PS60-010-S2, null, 10, null], [PS90-010-S2, null, 0, null]]
- prices:
    sheets:
      Sheet:
      - [Code, Price, Lead time]
      - [PS60-010-S2, 300, 6]
    formats: {C2: 0 "Wo."}
  release: [[PS60-010-S2, 300, null, 42]]
- prices:
    sheets:
      Sheet:
      - [Code, Price, Lead time]
      - [PS60-010-S2, 300, 6]
    formats: {C2: 0 "Monate"}
  release: [[PS60-010-S2, 300, null, 183]]
- prices:
    sheets:
      Sheet:
      - [Code, Price, Lead time]
      - [PS60-010-S2, 300, 6]
    formats: {C2: '"ca. "0 "Tg."'}
  release: [[PS60-010-S2, 300, null, 6]]
- prices:
    sheets:
      Sheet:
      - [Code, Price, Lead time]
      - [PS60-010-S2, 300, 6]
    formats: {C2: 0 "AT"}
  release: [[PS60-010-S2, 300, null, 9]]
- prices:
    sheets:
      Sheet:
      - [Code, Price, Lead time]
      - [PS60-010-S2, 300, 6]
    formats: {C2: '"KW "0'}
  release: [[PS60-010-S2, 300, null, null]]
- prices:
    sheets:
      Sheet:
      - [Code, Price, Lead time]
      - [PS60-010-S2, 300, 6]
    formats: {C2: 0.00 "€"}
  release: [[PS60-010-S2, 300, null, 6]]
- prices:
    sheets:
      Sheet:
      - [Code, Price, Lead time]
      - [PS60-010-S2, 300, 6]
    formats: {C2: 0 "Dekaden"}
  release: refused
- prices: |
    Code;Preis;WBZ;ZE
    PS60-010-S2;410;3;Wo
    PS90-010-S2;520;4;Tg
  release: [[PS60-010-S2, 410, null, 21], [PS90-010-S2, 520, null, 4]]
- prices: |
    Code;Preis;Lieferzeit
    PS60-010-S2;410,00;06.2027
    PS90-010-S2;520,00;21
  release: [[PS60-010-S2, 410, null, null], [PS90-010-S2, 520, null, 21]]
- prices: |
    Code;Preis;Lieferzeit
    PS60-010-S2;410;2027-06
    PS90-010-S2;520;3 Monate
  release: [[PS60-010-S2, 410, null, null], [PS90-010-S2, 520, null, 92]]
- prices: |
    Code;Preis;Lieferzeit (Monate)
    PS60-010-S2;410;3
    PS90-010-S2;520;2
  release: [[PS60-010-S2, 410, null, 92], [PS90-010-S2, 520, null, 61]]
- prices: |
    Code;Price;Lead Time Calculation
    PS60-010-S2;410;2M
    PS90-010-S2;520;10D
  release: [[PS60-010-S2, 410, null, 61], [PS90-010-S2, 520, null, 10]]
- prices: |
    Code;Price;Stock
    PS60-010-S2;410;not in stock
    PS90-010-S2;520;5 due 12.03.
  release: [[PS60-010-S2, 410, 0, null], [PS90-010-S2, 520, 0, null]]
- prices: |
    Code;Price;Lead time
    PS60-010-S2;405;4 to 6 weeks
  release: [[PS60-010-S2, 405, null, 42]]
- prices: |
    Code;Price;Lead time
    PS60-010-S2;405;4 bis 6 Wochen
  release: [[PS60-010-S2, 405, null, 42]]
codes:
- prices: |
    Item,Description,Cost
    70,PS60-010-S2,412.33333333
    71,PS90-010-S2,0
  release: [[PS60-010-S2, 412.33, null, null], [PS90-010-S2, null, null, null]]
- prices: |
    code,price
    U44.4,5
    u44.4,6
    U44.4,4
  release: [[U44.4, 6, null, null]]
- prices: |
    Item;Price;Replaced by
    SEAL-1;20;PS60-010-S2
  release: [[SEAL-1, 20, null, null]]
- prices: |
    Item;Price;Used on
    SEAL-1;20;PS60-010-S2
  release: [[SEAL-1, 20, null, null]]
- prices: |
    Item;Price;Nachfolger
    SEAL-1;20;PS60-010-S2
  release: [[SEAL-1, 20, null, null]]
- prices: |
    No;Price;See
    PS60-010-S2;400;PS90-010-S2
    SEAL-1;20;PS90-005-S2
  release: refused
- prices: |
    Item;Price;See
    PS60-010-S2;400;PS90-010-S2
    SEAL-1;20;PS90-005-S2
  release: [[PS60-010-S2, 400, null, null], [SEAL-1, 20, null, null]]
truncated:
- prices: |
    code,price
    U44.4,5
    ORA-01555: snapshot too old
  release: refused
  now: [[U44.4, 5.0, null, null]]
  prose: a database error in the last line; the row is reported as text
- prices: |-
    code,price,stock
    U44.4,500,1
    U45.5,600,1
    PS60-010-S2,700,1
    PS90-010-S2,8
  release: refused
- prices: |
    code,price,stock
    U44.4,500,1
    U45.5,600,1
    PS60-010-S2,700,1
    PS90-010-S2,800
  release: [[U44.4, 500, 1, null], [U45.5, 600, 1, null], [PS60-010-S2, 700, 1, null], [PS90-010-S2, 800, null, null]]
other_columns:
- prices: |
    Material,Text,Last cost,Moving price
    70,U44.4,5,6
  release: refused
- prices: |
    Material,Text,Last cost,Moving price
    70,U44.4,5,6
  map: {price: Moving price, code: Text}
  release: [[U44.4, 6, null, null]]
- prices: |
    code,price,Valid to
    U44.4,5,50
  release: [[U44.4, 5, null, null]]
- prices: |
    code,price,Min order qty
    U44.4,5,50
  release: [[U44.4, 5, null, null]]
- prices: |
    code,price,Pack size
    U44.4,5,50
  release: [[U44.4, 5, null, null]]
- prices: |
    Code;Price;PRICE_FACTOR
    PS60-010-S2;600;0,6
    PS90-010-S2;500;
  release: [[PS60-010-S2, 600, null, null], [PS90-010-S2, 500, null, null]]
- prices: |
    Code;Price;PRICE_FACTOR
    PS60-010-S2;600;0,6
    PS90-010-S2;500;
  keep: [PRICE_FACTOR]
  release: [[PS60-010-S2, 600, null, null], [PS90-010-S2, 500, null, null]]
- prices: |
    Code;Price;Multiplier
    PS60-010-S2;600;0.6
    PS90-010-S2;500;
  release: [[PS60-010-S2, 600, null, null], [PS90-010-S2, 500, null, null]]
- prices: |
    Code;Price;Multiplier
    PS60-010-S2;600;0.6
    PS90-010-S2;500;
  keep: [Multiplier]
  release: [[PS60-010-S2, 600, null, null], [PS90-010-S2, 500, null, null]]
- prices: |
    Code;Price;Rabatt %
    PS60-010-S2;600;40
    PS90-010-S2;500;
  release: [[PS60-010-S2, 600, null, null], [PS90-010-S2, 500, null, null]]
- prices: |
    Code;Price;Rabatt %
    PS60-010-S2;600;40
    PS90-010-S2;500;
  keep: [Rabatt %]
  release: [[PS60-010-S2, 600, null, null], [PS90-010-S2, 500, null, null]]
- prices: |
    Code;Price;From quantity
    PS60-010-S2;600;50
    PS90-010-S2;500;
  release: [[PS60-010-S2, 600, null, null], [PS90-010-S2, 500, null, null]]
  now: [[PS60-010-S2, null, null, null], [PS90-010-S2, 500.0, null, null]]
  change: The price is a break from 50 pieces, and no price for one.
- prices: |
    Code;Price;From quantity
    PS60-010-S2;600;50
    PS90-010-S2;500;
  keep: [From quantity]
  release: [[PS60-010-S2, 600, null, null], [PS90-010-S2, 500, null, null]]
- prices: |
    Code;Price;ab Menge
    PS60-010-S2;600;50
    PS90-010-S2;500;
  release: [[PS60-010-S2, 600, null, null], [PS90-010-S2, 500, null, null]]
  now: [[PS60-010-S2, null, null, null], [PS90-010-S2, 500.0, null, null]]
  change: The price is a break from 50 pieces, and no price for one.
- prices: |
    Code;Price;ab Menge
    PS60-010-S2;600;50
    PS90-010-S2;500;
  keep: [ab Menge]
  release: [[PS60-010-S2, 600, null, null], [PS90-010-S2, 500, null, null]]
- prices: |
    Code;Price;Status
    PS60-010-S2;400;Obsolete
    PS90-010-S2;500;Active
  release: [[PS60-010-S2, 400, null, null], [PS90-010-S2, 500, null, null]]
- prices: |
    Code;Price;Blocked
    PS60-010-S2;400;No
    PS90-010-S2;500;Yes
  release: [[PS60-010-S2, 400, null, null], [PS90-010-S2, 500, null, null]]
- prices: |
    Code;Price;Active
    PS60-010-S2;400;No
    PS90-010-S2;500;Yes
  release: [[PS60-010-S2, 400, null, null], [PS90-010-S2, 500, null, null]]
- prices: |
    Code;Price;Article no.;ZK7
    PS60-010-S2;400;4711;3
    PS90-010-S2;500;4712;4
  release: [[PS60-010-S2, 400, null, null], [PS90-010-S2, 500, null, null]]
- prices: |
    Code;Stock
    PS60-010-S2;4
    PS90-010-S2;5
  release: [[PS60-010-S2, null, 4, null], [PS90-010-S2, null, 5, null]]
- prices: |
    Code;Price;Factor
    PS60-010-S2;600;0.6
    PS90-010-S2;500;1
  keep: [Factor]
  release: [[PS60-010-S2, 600, null, null], [PS90-010-S2, 500, null, null]]
- prices: |
    Code;Price;Your price
    PS60-010-S2;410;400
    PS90-010-S2;450;300
  release: [[PS60-010-S2, 410, null, null], [PS90-010-S2, 450, null, null]]
mixed:
- prices:
    sheets:
      Sheet:
      - [Item, 'Price [PLN]']
      - [PS60-010-S2, 400]
      - [PS90-010-S2, 380]
    formats: {B2: 0.00 "zł", B3: '[$zł-415] 0.00'}
  release: [[PS60-010-S2, 400, null, null], [PS90-010-S2, 380, null, null]]
- prices:
    sheets:
      Sheet:
      - [Item, 'Price [SEK]']
      - [PS60-010-S2, 400]
      - [PS90-010-S2, 380]
    formats: {B2: 0 "kr", B3: '[$-409]0'}
  release: [[PS60-010-S2, 400, null, null], [PS90-010-S2, 380, null, null]]
- prices:
    sheets:
      Sheet:
      - [Item, Price]
      - [PS60-010-S2, 400]
      - [PS90-010-S2, 380]
    formats: {B2: '0.0,"k€"', B3: 0 "€ net"}
  release: [[PS60-010-S2, 400, null, null], [PS90-010-S2, 380, null, null]]
- prices: |
    Prices in EUR (1 EUR = 1.08 USD)
    Item;Price
    PS60-010-S2;400
    PS90-010-S2;380
  release: [[PS60-010-S2, 400, null, null], [PS90-010-S2, 380, null, null]]
- prices: |
    Item;Price;Currency;Local currency
    PS60-010-S2;400;USD;EUR
    PS90-010-S2;380;USD;EUR
  release: [[PS60-010-S2, 400, null, null], [PS90-010-S2, 380, null, null]]
- prices: |
    Item;Price;Plant;Price group;Text
    PS60-010-S2;400;1000;10;for 100
    PS90-010-S2;380;1000;10;
  release: [[PS60-010-S2, 400, null, null], [PS90-010-S2, 380, null, null]]
- prices: |
    Item;Price;Replaced by
    PS60-010-S2;400;PS90-010-S2
    PS90-010-S2;380;PS90-005-S2
  release: [[PS60-010-S2, 400, null, null], [PS90-010-S2, 380, null, null]]
- prices: |
    Spare part no.;Price;Freight cost;Text
    PS60-010-S2;400;10;as per 2024
    PS90-010-S2;380;10;Servo Pro 60
  release: [[PS60-010-S2, 400, null, null], [PS90-010-S2, 380, null, null]]
- prices: |
    Item;Price;Currency
    PS60-010-S2;$400;Dollar
    PS90-010-S2;$380;Dollar
  release: [[PS60-010-S2, 400, null, null], [PS90-010-S2, 380, null, null]]
- prices: |
    Code;Price;Currency
    PS60-010-S2;400;
    PS90-010-S2;380;GBP
  release: refused
- prices: |
    Code;Price
    PS60-010-S2;400
    PS90-010-S2;£380
  release: refused
- prices: |
    Code;Price;Currency name
    PS60-010-S2;400;Euro
    PS90-010-S2;380;Pound Sterling
  release: refused
- prices: |
    Code;Price;Purch. Unit of Measure
    PS60-010-S2;2000;BOX
    PS90-010-S2;500;PCS
  release: refused
- prices: |
    Code;Price;Unit
    PS60-010-S2;2000;CS
    PS90-010-S2;500;CS
  release: refused
- prices: |
    Code;Price;Conditionnement
    PS60-010-S2;2000;KAR
    PS90-010-S2;500;ST
  release: refused
- prices: |
    Code;Price;Quantité
    PS60-010-S2;40000;100
    PS90-010-S2;500;1
  release: refused
- prices: |
    Code,Price,Stock
    PS60-010-S2,400.00,3
    PS90-010-S2,1,500.00
  release: refused
- prices: |
    Code,Price,Note
    PS60-010-S2,400,
    PS90-010-S2,1,500,
  release: refused
- prices: |
    Code;Lead time
    PS60-010-S2;6
    Lead times in weeks
    PS90-010-S2;8
  release: refused
- prices: |
    Code;Price;Factor;Discount;From qty;Discount group
    PS60-010-S2;400;1;0;1;12
    PS90-010-S2;500;1;;0;14
  release: [[PS60-010-S2, 400, null, null], [PS90-010-S2, 500, null, null]]
- prices: |
    Code;Net price;Discount %
    PS60-010-S2;400;20
    PS90-010-S2;500;20
  release: [[PS60-010-S2, 400, null, null], [PS90-010-S2, 500, null, null]]
- prices: |
    Code;Price;From qty
    PS60-010-S2;400;50
    PS90-010-S2;500;1
    PS60-010-S2;450;1
  release: [[PS60-010-S2, 450, null, null], [PS90-010-S2, 500, null, null]]
- prices: |
    Code;Price;Stock;Min qty
    PS60-010-S2;400;3;5
    PS90-010-S2;500;1;2
  release: [[PS60-010-S2, 400, 3, null], [PS90-010-S2, 500, 1, null]]
- prices: |
    Code;Price;PricePerCode
    PS60-010-S2;41000;C
    PS90-010-S2;500;E
  release: [[PS60-010-S2, 410, null, null], [PS90-010-S2, 500, null, null]]
- prices: |
    Code;Price;Einh.;pro
    PS60-010-S2;41000;EUR;100
    PS90-010-S2;500;EUR;1
  release: [[PS60-010-S2, 410, null, null], [PS90-010-S2, 500, null, null]]
- prices: |
    Code;Price
    PS60-010-S2;US$410
    PS90-010-S2;US$500
  release: [[PS60-010-S2, 410, null, null], [PS90-010-S2, 500, null, null]]
- prices: |
    Code;Preis CHF;Lieferzeit
    PS60-010-S2;1'410.–;KW 12
    PS90-010-S2;930.-;5
  release: [[PS60-010-S2, 1410, null, null], [PS90-010-S2, 930, null, 5]]
- prices: |
    Artikelnr.;Bestellcode;Preis;Bestand;Lieferzeit [Wochen]
    4711;PS90-010-S2;1.234,50 €;3;2
    4712;MU90-085;;0;-
  release: [[PS90-010-S2, 1234.5, 3, 14], [MU90-085, null, 0, null]]
- prices: |-
    code,price
    U44.4,-5
  release: refused
- prices: |-
    code,price
    U44.4,5 EUR
    U44.5,6 USD
  release: refused
- prices: |-
    Prices in thousand EUR
    code,price
    PS60-010-S2,0.5
  release: refused
- prices: |-
    code,price,UoM
    PS60-010-S2,5000,BOX10
  release: refused
- prices: |-
    code,price,Valuta
    PS60-010-S2,75000,JPY
    X,100,EUR
  release: refused
