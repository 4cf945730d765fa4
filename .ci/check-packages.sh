#!/bin/bash
# Packs the built libraries, and uses them from new console apps outside the checkout, as a user would.
set -euo pipefail

root=$(realpath "$(dirname "$0")/..")
dir=$(mktemp -d)
trap 'rm -rf "$dir"' EXIT

# A version of its own keeps any installed release from standing in for what was just packed.
version=0.3.0-check$(date +%s)
torch=$(sed -n 's/.*"libtorch-cpu-linux-x64" Version="\([^"]*\)".*/\1/p' "$root/Directory.Packages.props")
installed=$(dotnet nuget locals global-packages --list | sed 's/^[^:]*: //')
dotnet pack "$root" -c Release --no-build --verbosity quiet -p:PackageVersion="$version" --output "$dir/feed"

# The packages use each other's internals, so each must ask for exactly its own version of the others.
/usr/bin/python3 - "$version" "$dir"/feed/*.nupkg <<'PYTHON'
import re, sys, zipfile
for package in map(zipfile.ZipFile, sys.argv[2:]):
    nuspec = next(name for name in package.namelist() if name.endswith(".nuspec"))
    wanted = set(re.findall(r'<dependency id="Eeg[^"]*" version="([^"]*)"', package.read(nuspec).decode()))
    if wanted - {f"[{sys.argv[1]}]"}:
        sys.exit(f"{nuspec} does not pin our other packages: {wanted}")
PYTHON

for project in "$root"/src/Eeg.*; do
    name=$(basename "$project")
    files=$(/usr/bin/python3 -m zipfile --list "$dir/feed/$name.$version.nupkg")
    for file in README.md LICENSE "lib/net10.0/$name.xml"; do
        grep -q "^$file " <<<"$files" || { echo "$name lacks $file"; exit 1; }
    done
    test -s "$dir/feed/$name.$version.snupkg"
done

# new_app NAME 'SOURCE...' PACKAGE=VERSION...
new_app() {
    mkdir "$dir/$1"
    cd "$dir/$1"
    for source in $2; do cp "$root/.ci/apps/$source.cs" .; done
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

echo "The tools:"
cd "$dir"
for tool in Eeg.Workbench Eeg.Studio; do
    megabytes=$(du --apparent-size --block-size=1MB "feed/$tool.$version.nupkg" | cut -f 1)
    echo "$tool: $megabytes MB"
    ((megabytes < 250))
    dotnet tool install "$tool" --version "$version" --source feed --tool-path tools >/dev/null
done
EEG_TOOLS=$dir/tools "$root/.ci/check_manual.py" tutorial "$root/docs/getting-started.md"
tools/workbench simulate --subjects 2 --out recordings >/dev/null
network=(tools/workbench train --data recordings --recipe eegnet --set epochs=1 --model network.eegmodel)
without_torch() { NUGET_PACKAGES=$dir/empty "$@"; }
[[ $(without_torch "${network[@]}" 2>&1) == *"dotnet add torch package libtorch-cpu-linux-x64"* ]]
"${network[@]}" >/dev/null
without_torch tools/workbench predict --model network.eegmodel recordings/newcomer/film.edf 2>/dev/null | grep '^Whole recording'
timeout 5 tools/eeg-studio --urls http://127.0.0.1:0 >studio.txt || true
grep '^Studio is at' studio.txt

echo "A network, with Eeg.Emotion and a back end, built and then published:"
new_app study 'WithTorch SavedNetworks' "Eeg.Emotion=$version" "libtorch-cpu-linux-x64=$torch"
dotnet build -c Release --verbosity quiet -consoleLoggerParameters:NoSummary
dotnet run -c Release --no-build | grep '^Better than chance'
dotnet publish -c Release --no-build --verbosity quiet --output "$dir/published"
cd "$dir"
rm -r study/bin study/obj

echo "Every network, trained on Torch by the published app, and run on ONNX Runtime:"
mkdir models
dotnet published/App.dll train models "$root/tests/Eeg.Emotion.Tests/Fixtures"
/usr/bin/python3 -c 'import onnx, sys; [onnx.checker.check_model(onnx.load(path), full_check=True) for path in sys.argv[1:]]' models/*.onnx
new_app onnx 'WithOnnx SavedNetworks' "Eeg.Emotion=$version" "Eeg.Models.Onnx=$version"
dotnet publish -c Release --runtime linux-x64 --self-contained false --verbosity quiet --output "$dir/small"
must_not_restore libtorch
dotnet "$dir/small/App.dll" compare "$dir/models"
megabytes=$(du --summarize --apparent-size --block-size=1MB "$dir/small" | cut -f 1)
echo "Published for linux-x64, the app takes $megabytes MB."
((megabytes < 80))

# With the full paths of recognisers as arguments, it times them on both back ends.
for model in "$@"; do
    for _ in 1 2 3; do
        echo "Torch, $(dotnet "$dir/published/App.dll" time "$model")"
        echo "ONNX Runtime, $(dotnet "$dir/small/App.dll" time "$model")"
    done
done

echo "The classical recipes, with no back end:"
new_app classical WithoutTorch "Eeg.Emotion=$version"
dotnet run -c Release -p:PublishAot=true
must_not_restore libtorch

echo "An app that only predicts: plain, trimmed and as native code, where a warning is an error:"
new_app predicts OnlyPredicts "Eeg.Emotion=$version"
publish() { dotnet publish -c Release --runtime linux-x64 -p:TreatWarningsAsErrors=true --verbosity quiet --output "$dir/$1" "${@:2}"; }
publish plain --self-contained false
publish trimmed --self-contained true -p:PublishTrimmed=true
publish aot -p:PublishAot=true -p:CppCompilerAndLinker=gcc
classical=()
for recipe in ensemble tangent-space statistics-svm wavelet-energy entropy-svm; do
    classical+=("$dir/$recipe.eegmodel")
    "$dir/tools/workbench" train --data simulated --labels valence --recipe "$recipe" --model "${classical[-1]}" >/dev/null 2>&1
done
for limit in plain=20 trimmed=35 aot=25; do
    form=${limit%=*}
    megabytes=$(du --summarize --apparent-size --block-size=1MB --exclude='*.dbg' "$dir/$form" | cut -f 1)
    echo "$form: $megabytes MB"
    ((megabytes < ${limit#*=}))
    "$dir/$form/App" "${classical[@]}" >"$form.txt"
    paste plain.txt "$form.txt" | awk 'NF != 2 || ($1 - $2) ^ 2 > 1e-10 { bad = 1 } END { exit bad || NR == 0 }'
done

echo "The program of each README, with only the packages that it names:"
for page in "$root"/README.md "$root"/src/*/README.md; do
    mapfile -t packages < <(sed -n "s/^dotnet add package \(.*\)/\1=$version/p" "$page")
    new_app "example-$(basename "$(dirname "$page")")" '' "${packages[@]:-Eeg.Emotion=$version}"
    awk '/^```/ { inside = $0 == "```csharp"; next } inside' "$page" >Program.cs
    ln -s "$page" page.md
    ln -s "$dir/models/eegnet.eegmodel" my.eegmodel
done
printf '%s\0' "$dir"/example-* | xargs -0 -P 2 -I {} env -C {} bash -o pipefail -c "dotnet run -c Release | tee output.txt | '$root/.ci/check_manual.py' output page.md"
cd "$dir/example-Eeg.Connectivity"
must_not_restore 'TorchSharp|libtorch|Microsoft\.ML'

echo "Native AOT, in which a trimming warning is an error:"
new_app native NativeAot "Eeg.Data=$version" "Eeg.Imaging=$version" "Eeg.Connectivity=$version"
dotnet publish -c Release -p:PublishAot=true -p:CppCompilerAndLinker=gcc -p:TreatWarningsAsErrors=true --verbosity quiet --output out
out/App
test -s scalogram.png
