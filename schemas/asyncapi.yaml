asyncapi: 3.0.0
info:
  title: Vigente
  version: 0.2.0
  description: |
    Every message is a CloudEvent 1.0 in JSON. The schemas describe the structured mode; inputs may also be binary.
    Read the output topics with isolation.level=read_committed. A message may come twice, with the same id.
    The topics vigente.ledger and vigente.changes, and those that start with vigente.intake, are internal.
    The components, results and versions include what is not released, and are confidential.
  license:
    name: Apache-2.0
defaultContentType: application/cloudevents+json
servers:
  embedded:
    host: 127.0.0.1:9092
    protocol: kafka
    description: The broker that `vigente serve` starts. Its actual address is in server.json.
channels:
  births:
    address: vigente.births
    description: Births, from any source.
    messages:
      birth:
        $ref: '#/components/messages/birth'
      reported-through:
        $ref: '#/components/messages/reported-through'
  deaths:
    address: vigente.deaths
    description: Deaths, from any source.
    messages:
      death:
        $ref: '#/components/messages/death'
      reported-through:
        $ref: '#/components/messages/reported-through'
  migration:
    address: vigente.migration
    description: Border crossings, international migrants and moves between regions.
    messages:
      crossing:
        $ref: '#/components/messages/crossing'
      migration:
        $ref: '#/components/messages/migration'
      move:
        $ref: '#/components/messages/move'
      reported-through:
        $ref: '#/components/messages/reported-through'
  rejections:
    address: vigente.rejections
    description: One message for each input that was refused, keyed by source.
    messages:
      rejection:
        $ref: '#/components/messages/rejection'
  checkpoints:
    address: vigente.checkpoints
    description: Each signed checkpoint of the log, with the entries that it adds.
    messages:
      checkpoint:
        $ref: '#/components/messages/checkpoint'
  components:
    address: vigente.components
    description: The corrected components of each version, keyed by study.
    messages:
      components:
        $ref: '#/components/messages/components'
  results:
    address: vigente.results
    description: The indicators of each version, keyed by study.
    messages:
      results:
        $ref: '#/components/messages/results'
  releases:
    address: vigente.releases
    description: Each release and withdrawal, once any embargo has passed, keyed by study. It holds no figure.
    messages:
      release:
        $ref: '#/components/messages/release'
  versions:
    address: vigente.versions
    description: The manifest of each version, keyed by study.
    messages:
      version:
        $ref: '#/components/messages/version'
operations:
  receiveBirths:
    action: receive
    channel:
      $ref: '#/channels/births'
  receiveDeaths:
    action: receive
    channel:
      $ref: '#/channels/deaths'
  receiveMigration:
    action: receive
    channel:
      $ref: '#/channels/migration'
  sendRejections:
    action: send
    channel:
      $ref: '#/channels/rejections'
  sendCheckpoints:
    action: send
    channel:
      $ref: '#/channels/checkpoints'
  sendComponents:
    action: send
    channel:
      $ref: '#/channels/components'
  sendResults:
    action: send
    channel:
      $ref: '#/channels/results'
  sendReleases:
    action: send
    channel:
      $ref: '#/channels/releases'
  sendVersions:
    action: send
    channel:
      $ref: '#/channels/versions'
components:
  messages:
    birth:
      name: org.vigente.birth.v1
      payload:
        schemaFormat: application/schema+json;version=draft-07
        schema:
          $ref: ./birth.v1.schema.json
    reported-through:
      name: org.vigente.reported-through.v1
      payload:
        schemaFormat: application/schema+json;version=draft-07
        schema:
          $ref: ./reported-through.v1.schema.json
    death:
      name: org.vigente.death.v1
      payload:
        schemaFormat: application/schema+json;version=draft-07
        schema:
          $ref: ./death.v1.schema.json
    crossing:
      name: org.vigente.crossing.v1
      payload:
        schemaFormat: application/schema+json;version=draft-07
        schema:
          $ref: ./crossing.v1.schema.json
    migration:
      name: org.vigente.migration.v1
      payload:
        schemaFormat: application/schema+json;version=draft-07
        schema:
          $ref: ./migration.v1.schema.json
    move:
      name: org.vigente.move.v1
      payload:
        schemaFormat: application/schema+json;version=draft-07
        schema:
          $ref: ./move.v1.schema.json
    rejection:
      name: org.vigente.rejection.v1
      payload:
        schemaFormat: application/schema+json;version=draft-07
        schema:
          $ref: ./rejection.v1.schema.json
    checkpoint:
      name: org.vigente.checkpoint.v1
      payload:
        schemaFormat: application/schema+json;version=draft-07
        schema:
          $ref: ./checkpoint.v1.schema.json
    components:
      name: org.vigente.components.v1
      payload:
        schemaFormat: application/schema+json;version=draft-07
        schema:
          $ref: ./components.v1.schema.json
    results:
      name: org.vigente.results.v1
      payload:
        schemaFormat: application/schema+json;version=draft-07
        schema:
          $ref: ./results.v1.schema.json
    release:
      name: org.vigente.release.v1
      payload:
        schemaFormat: application/schema+json;version=draft-07
        schema:
          $ref: ./release.v1.schema.json
    version:
      name: org.vigente.version.v1
      payload:
        schemaFormat: application/schema+json;version=draft-07
        schema:
          $ref: ./version.v1.schema.json
