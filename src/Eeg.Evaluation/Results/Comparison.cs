namespace Eeg.Evaluation;

/// <summary>Several recipes, or settings of one, cross-validated on the same folds.</summary>
public sealed class Comparison : Outcome
{
    private const double Level = 0.05;

    internal Comparison(IReadOnlyList<StudyResult> results)
    {
        string[] names = RecipeNames.Distinguish([.. results.Select(result => (result.Setup.Recipe, result.Setup.Settings))]);
        Results = new OrderedDictionary<string, StudyResult>(names.Zip(results, KeyValuePair.Create));
        PairedTest[] tests = [.. names.SelectMany((first, index) => names.Skip(index + 1).Select(second => Test(first, second)))];
        Pairs = [.. tests.Zip(PairedStatistics.Holm([.. tests.Select(test => test.PValue)]), (test, corrected) =>
            test with { CorrectedPValue = corrected })];
    }

    /// <summary>Each recipe's result, in the order given, under a name that tells it from the others.</summary>
    public IReadOnlyDictionary<string, StudyResult> Results { get; }

    /// <summary>A test of every pair.</summary>
    public IReadOnlyList<PairedTest> Pairs { get; }

    /// <inheritdoc/>
    public override string Verdict
    {
        get
        {
            var (name, best) = Results.MaxBy(entry => entry.Value.SampleAccuracy);
            int beaten = Pairs.Count(pair => pair.CorrectedPValue <= Level && (pair.Difference > 0 ? pair.First : pair.Second) == name);
            return $"{(best.Setup.Leaks ? ResultText.LeakHeadline + ". " : "")}{name} scored highest, "
                + $"with {ResultText.Percent(best.SampleAccuracy)} of samples. "
                + $"After correction it is reliably better than {beaten} of the other {Results.Count - 1}. "
                + "The best of several scores is optimistic: for a fair figure, let a search choose inside the folds.";
        }
    }

    /// <inheritdoc/>
    public override IReadOnlyList<string> Warnings => [.. Results
        .SelectMany(entry => entry.Value.Warnings.Select(text => (Text: text, Recipe: entry.Key)))
        .GroupBy(warning => warning.Text, warning => warning.Recipe)
        .Select(group => group.Count() == Results.Count ? group.Key : $"{string.Join("; ", group)}: {group.Key}")];

    /// <summary>
    /// Writes <c>comparison.json</c>, <c>comparison.csv</c> and <c>report.html</c>, and each result in a numbered folder under
    /// <c>runs</c>.
    /// </summary>
    public override void Save(string folder)
    {
        foreach (var (index, result) in Results.Values.Index())
            result.Save(Path.Combine(folder, RunFolder(index)));
        AtomicFile.WriteText(Path.Combine(folder, "comparison.csv"), ComparisonTables.Csv(this));
        AtomicFile.WriteText(Path.Combine(folder, "report.html"), OverviewReport.Of(this));
        OverviewJson.Write(Path.Combine(folder, "comparison.json"), this);
    }

    /// <inheritdoc/>
    public override string ToString() =>
        $"{ResultText.Context(Results.Values.First().Setup, "Comparison")}\n\n{ComparisonTables.Scores(this).ToText()}\n{Verdict}";

    internal static string RunFolder(int index) => Invariant($"runs/{index + 1}");

    private PairedTest Test(string first, string second)
    {
        int seed = Results[first].Setup.Seed;
        double[] differences = [.. Results[first].PerSample.BySubject.Select(person =>
            person.Value.Accuracy - Results[second].PerSample.BySubject[person.Key].Accuracy)];
        double pValue = PairedStatistics.SignFlip(differences, seed);
        return new(first, second, differences.Average(),
            PeopleBootstrap.Mean([.. differences.Select(value => (value, 1.0))], seed), pValue, pValue);
    }
}
