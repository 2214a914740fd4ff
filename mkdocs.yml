# The manual as a site: `mkdocs build --strict` writes it to build/manual, and `mkdocs serve` shows it.
site_name: exactlp
site_description: Linear and integer programs solved exactly, with a checked proof of every answer
site_dir: build/manual
use_directory_urls: false # so that the pages also open straight from disk

nav:
  - Start: index.md
  - For students: for-students.md
  - For teachers: for-teachers.md
  - For proofs and CI: for-proofs.md
  - Solving:
      - cli.md
      - solving.md
      - integer.md
      - written.md
      - formats.md
      - interop.md
      - pulp-pyomo.md
      - analysis.md
      - parametric.md
  - Teaching:
      - teaching.md
      - site.md
      - grading.md
      - worked-steps.md
      - assignments.md
      - classes.md
  - Proving:
      - certificates.md
      - implications.md
      - proofs.md
      - ci.md
      - audit.md
  - Reference:
      - api.md
      - limits.md
      - performance.md
      - architecture.md

validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn

theme:
  name: material
  font: false # the reader's own fonts, so that no page fetches anything from another host
  palette:
    - media: "(prefers-color-scheme: light)"
      scheme: default
    - media: "(prefers-color-scheme: dark)"
      scheme: slate
  features: [navigation.sections, navigation.footer]

extra_css: [manual.css]

markdown_extensions:
  - pymdownx.highlight
  - pymdownx.superfences
  - toc:
      permalink: true
      toc_depth: 3
      slugify: !!python/object/apply:pymdownx.slugs.slugify { kwds: { case: lower } } # the anchors that GitHub makes

plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          options:
            preload_modules: [certificates] # exactlp takes some of its public names from there
            heading_level: 3
            show_root_heading: true
            show_source: false
            show_bases: false
            show_labels: false
            show_if_no_docstring: true
            show_symbol_type_heading: true
            separate_signature: true
            show_signature_annotations: true
            signature_crossrefs: true
            line_length: 80
            merge_init_into_class: true
            members_order: source
            docstring_section_style: list
            filters: ["!^_"]
