#!/bin/bash
# Has a release store the unfinished runs of StoredStudies.cs, on the simulated signals of format-1.
# Usage: make_runs.sh RELEASE_CHECKOUT NEW_FOLDER. A released folder is never made again.
set -euo pipefail

fixtures=$(realpath "$(dirname "$0")")
mkdir "$2"
project=$(mktemp -d "$1/samples/MakeRuns.XXXX")
trap 'rm -rf "$project"' EXIT

cp "$fixtures/StoredStudies.cs" "$project"
echo 'Eeg.Emotion.Tests.StoredStudies.Store(args[0], args[1]);' >"$project/Program.cs"
cat >"$project/MakeRuns.csproj" <<XML
<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup>
    <OutputType>Exe</OutputType>
    <UsesTorch>true</UsesTorch>
  </PropertyGroup>
  <ItemGroup>
    <ProjectReference Include="../../src/Eeg.Emotion/Eeg.Emotion.csproj" />
  </ItemGroup>
</Project>
XML
dotnet run -c Release --project "$project" -- "$fixtures/format-1/trials.csv" "$(realpath "$2")"
rm "$2"/*-finished/{report.html,matrix.csv}
