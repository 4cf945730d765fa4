using System.Reflection;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Eeg.Emotion.Tests;

public partial class ConventionTests
{
    [Theory]
    [InlineData("Signal", "")]
    [InlineData("Data", "Signal")]
    [InlineData("Connectivity", "Signal")]
    [InlineData("Imaging", "Signal")]
    [InlineData("Models", "Signal")]
    [InlineData("Models.Onnx", "Models")]
    [InlineData("Lsl", "Data")]
    [InlineData("Evaluation", "Models Signal")]
    [InlineData("Emotion", "Connectivity Data Evaluation Imaging Models Signal")]
    public void A_library_keeps_to_its_layer_and_its_namespace(string library, string below)
    {
        var project = XDocument.Load(Path.Combine(TestFiles.Repository, "src", $"Eeg.{library}", $"Eeg.{library}.csproj"));
        IEnumerable<string> Included(string item) => project.Descendants(item).Select(element => element.Attribute("Include")!.Value);
        var assembly = Assembly.Load($"Eeg.{library}");
        string[] references = [.. assembly.GetReferencedAssemblies().Select(reference => reference.Name!)];

        Assert.Equal(
            below,
            string.Join(" ", Included("ProjectReference").Select(path => Path.GetFileNameWithoutExtension(path)["Eeg.".Length..]).Order()));
        Assert.All(assembly.ExportedTypes, type => Assert.Equal($"Eeg.{library}", type.Namespace));
        Assert.DoesNotContain("System.Console", references);
        Assert.DoesNotContain(Included("PackageReference"), package => package.Contains("libtorch") || package.Contains("cuda"));
        Assert.Equal(library == "Models", references.Any(name => name is "TorchSharp" or "Microsoft.ML.Core"));
    }

    [Fact]
    public void Every_internal_part_that_a_run_can_store_says_its_stored_names()
    {
        Type[] roles = [typeof(ILearner), typeof(IStep), typeof(IFeature)];
        Type[] parts = [.. new[] { typeof(IFeature), typeof(ILearner), typeof(Study), typeof(Recipe) }
            .SelectMany(type => type.Assembly.GetTypes())
            .Where(type => !type.IsVisible && roles.Any(type.IsAssignableTo))];
        IEnumerable<MemberInfo> stored = [.. parts, .. parts.SelectMany(part => part.GetProperties())];

        Assert.NotEmpty(parts);
        Assert.All(stored, member => Assert.Contains(member.CustomAttributes, named => named.AttributeType.Name == "StoredNameAttribute"));
    }

    [Fact]
    public void Every_line_of_code_in_the_manual_is_compiled_somewhere()
    {
        var compiled = Files("samples", "*.cs").Concat(Files("tests", "DocExamples*.cs"))
            .SelectMany(File.ReadLines).Select(line => line.Trim()).ToHashSet();

        // A whole program is run from its page, by .ci/run.
        string[] inPages = [.. Pages().SelectMany(page => CodeBlock().Matches(File.ReadAllText(page)))
            .Select(block => block.Groups[1].Value).Where(code => !code.StartsWith("using Eeg.", StringComparison.Ordinal))];
        string[] inXmlDocs = [.. Directory.GetFiles(AppContext.BaseDirectory, "Eeg.*.xml")
            .SelectMany(file => XDocument.Load(file).Descendants("example").Elements("code")).Select(code => code.Value)];
        IEnumerable<string> shown = inPages.Concat(inXmlDocs)
            .SelectMany(code => code.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries));

        Assert.NotEmpty(inPages);
        Assert.NotEmpty(inXmlDocs);
        Assert.Empty(shown.Except(compiled));
    }

    [Fact]
    public void Every_link_within_the_manual_leads_somewhere() =>
        Assert.All(Pages(), page => Assert.All(LocalLink().Matches(File.ReadAllText(page)), link =>
        {
            string target = link.Groups[1].Length == 0 ? page : Path.Combine(Path.GetDirectoryName(page)!, link.Groups[1].Value);
            Assert.True(Path.Exists(target), link.Value);
            if (link.Groups[2].Success)
                Assert.Contains(link.Groups[2].Value, File.ReadLines(target).Where(line => line.StartsWith('#')).Select(Anchor));
        }));

    private static string Anchor(string heading) =>
        string.Concat(heading.TrimStart('#', ' ').ToLowerInvariant().Replace(' ', '-')
            .Where(letter => char.IsLetterOrDigit(letter) || letter == '-'));

    private static string[] Pages() =>
        [.. Directory.GetFiles(TestFiles.Repository, "*.md"), .. Files("docs", "*.md"), .. Files("src", "README.md")];

    private static string[] Files(string folder, string pattern) =>
        Directory.GetFiles(Path.Combine(TestFiles.Repository, folder), pattern, SearchOption.AllDirectories);

    [GeneratedRegex("```csharp\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex CodeBlock();

    [GeneratedRegex(@"\]\((?!https?:)([^)#\s]*)(?:#([^)]+))?\)")]
    private static partial Regex LocalLink();
}
