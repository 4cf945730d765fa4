- name: Getting started
  href: getting-started.md
- name: Which recipe and protocol?
  href: choosing.md
- name: Data
  href: data.md
- name: Recipes
  href: recipes.md
- name: Evaluation
  href: evaluation.md
- name: New people
  href: new-people.md
- name: With a headset
  href: headset.md
- name: Studio
  href: studio.md
- name: Teaching
  href: teaching.md
- name: Lab Streaming Layer
  href: lsl.md
- name: Deployment
  href: deployment.md
- name: Long studies
  href: long-studies.md
- name: The five papers
  href: papers.md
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
