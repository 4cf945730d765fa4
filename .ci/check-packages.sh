#!/bin/bash
# Packs the built libraries, and uses them from new console apps outside the checkout, as a user would.
set -euo pipefail

root=$(realpath "$(dirname "$0")/..")
dir=$(mktemp -d)
trap 'rm -rf "$dir"' EXIT

# A version of its own keeps any installed release from standing in for what was just packed.
version=0.2.0-check$(date +%s)
torch=$(sed -n 's/.*"libtorch-cpu-linux-x64" Version="\([^"]*\)".*/\1/p' "$root/Directory.Packages.props")
installed=$(dotnet nuget locals global-packages --list | sed 's/^[^:]*: //')
dotnet pack "$root" -c Release --no-build --verbosity quiet -p:PackageVersion="$version" --output "$dir/feed"

for project in "$root"/src/Eeg.*; do
    name=$(basename "$project")
    files=$(/usr/bin/python3 -m zipfile --list "$dir/feed/$name.$version.nupkg")
    for file in README.md LICENSE "lib/net10.0/$name.xml"; do
        grep -q "^$file " <<<"$files" || { echo "$name lacks $file"; exit 1; }
    done
    test -s "$dir/feed/$name.$version.snupkg"
done

# new_app NAME PROGRAM PACKAGE=VERSION...
new_app() {
    mkdir "$dir/$1"
    cd "$dir/$1"
    cp "$2" Program.cs
    cat >App.csproj <<XML
<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup>
    <OutputType>Exe</OutputType>
    <TargetFramework>net10.0</TargetFramework>
    <ImplicitUsings>enable</ImplicitUsings>
    <RestoreAdditionalProjectSources>$dir/feed</RestoreAdditionalProjectSources>
    <RestorePackagesPath>$dir/packages</RestorePackagesPath>
    <RestoreAdditionalProjectFallbackFolders>$installed</RestoreAdditionalProjectFallbackFolders>
  </PropertyGroup>
  <ItemGroup>
$(for package in "${@:3}"; do echo "    <PackageReference Include=\"${package%=*}\" Version=\"${package#*=}\" />"; done)
  </ItemGroup>
</Project>
XML
}

must_not_restore() {
    if grep -qiE "\"($1)[^\"]*/[0-9]" obj/project.assets.json; then
        echo "The app pulled in a package that matches $1."
        exit 1
    fi
}

echo "A network, with Eeg.Emotion and a back end, built and then published:"
new_app study "$root/.ci/apps/WithTorch.cs" "Eeg.Emotion=$version" "libtorch-cpu-linux-x64=$torch"
dotnet run -c Release | tee run.txt | grep '^Better than chance'
dotnet publish -c Release --no-build --verbosity quiet --output "$dir/published"
cd "$dir"
rm -r study/bin study/obj
dotnet published/App.dll | cmp - study/run.txt

echo "The classical recipes, with no back end:"
new_app classical "$root/.ci/apps/WithoutTorch.cs" "Eeg.Emotion=$version"
dotnet run -c Release
must_not_restore libtorch

echo "Eeg.Signal and Eeg.Connectivity alone:"
new_app connectivity "$root/.ci/apps/ConnectivityOnly.cs" "Eeg.Signal=$version" "Eeg.Connectivity=$version"
dotnet run -c Release
must_not_restore 'TorchSharp|libtorch|Microsoft\.ML'
