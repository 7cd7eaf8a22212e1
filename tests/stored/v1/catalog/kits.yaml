format_version: 1
kits:
- {code: EK060-14, series: example-eg, size: '060', pilot_diameter_mm: 50, bolt_circle_mm: 70, shaft_diameter_mm: 14, thread_mm: 5, length_mm: 20, min_shaft_length_mm: 23, max_shaft_length_mm: 32}
- {code: EK080-19, series: example-eg, size: 080, pilot_diameter_mm: 80, bolt_circle_mm: 100, shaft_diameter_mm: 19, thread_mm: 6, length_mm: 26, min_shaft_length_mm: 30, max_shaft_length_mm: 42}
