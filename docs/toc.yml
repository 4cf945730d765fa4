- name: Guides
  items:
  - name: Getting started
    href: getting-started.md
  - name: Your own data
    href: data.md
  - name: With a headset
    href: headset.md
  - name: Studio
    href: studio.md
  - name: Which recipe and protocol?
    href: choosing.md
  - name: Scoring a recipe
    href: evaluation.md
  - name: Long studies
    href: long-studies.md
  - name: The five papers
    href: papers.md
  - name: New people
    href: new-people.md
  - name: Teaching
    href: teaching.md
  - name: Deployment
    href: deployment.md
  - name: Upgrading
    href: upgrading.md
- name: Reference
  items:
  - name: File formats
    href: formats.md
  - name: Data sets
    href: datasets.md
  - name: Live streams
    href: live.md
  - name: Lab Streaming Layer
    href: lsl.md
  - name: Recipes
    href: recipes.md
  - name: Statistics
    href: statistics.md
  - name: Outputs and stored formats
    href: outputs.md
  - name: Signals
    href: signal.md
  - name: Features
    href: features.md
  - name: Connectivity
    href: connectivity.md
  - name: Imaging
    href: imaging.md
  - name: Classical learners
    href: models.md
  - name: Networks
    href: networks.md
  - name: Performance
    href: performance.md
  - name: Architecture
    href: architecture.md
  - name: References
    href: references.md
