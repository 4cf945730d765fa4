namespace Eeg.Evaluation;

/// <summary>Several recipes, or settings of one, cross-validated on the same folds and ranked by balanced accuracy.</summary>
public sealed class Comparison : Outcome
{
    private const double Level = 0.05;

    internal Comparison(IReadOnlyList<StudyResult> results)
    {
        results = [.. results.Zip(Rivalry.Of(results), (result, rivalry) => new StudyResult(result.Record with { Rivalry = rivalry }))];
        string[] names = RecipeNames.Distinguish([.. results.Select(result => (result.Setup.Recipe, result.Setup.Settings))]);
        Results = new OrderedDictionary<string, StudyResult>(names.Zip(results, KeyValuePair.Create));
        PairedTest[] tests = [.. names.SelectMany((first, index) => names.Skip(index + 1).Select(second => Test(first, second)))];
        double[] corrected = Holm.Correct([.. tests.Select(test => test.PValue)]);
        Pairs = [.. tests.Zip(corrected, (test, pValue) => test with { CorrectedPValue = pValue })];
    }

    /// <summary>Each recipe's result, in the order given, under a name that tells it from the others.</summary>
    public IReadOnlyDictionary<string, StudyResult> Results { get; }

    /// <summary>A test of every pair.</summary>
    public IReadOnlyList<PairedTest> Pairs { get; }

    /// <inheritdoc/>
    public override string Verdict => ResultText.WithConcerns(Findings, Concerns);

    /// <inheritdoc/>
    public override IReadOnlyList<Concern> Concerns => field ??= [.. ConcernsOf(Results)];

    /// <inheritdoc/>
    public override IReadOnlyList<string> Warnings => [.. Results
        .SelectMany(entry => entry.Value.Warnings.Select(text => (Text: text, Recipe: entry.Key)))
        .GroupBy(warning => warning.Text, warning => warning.Recipe)
        .Select(group => group.Count() == Results.Count ? group.Key : $"{string.Join("; ", group)}: {group.Key}")];

    /// <summary>The verdict without its concerns.</summary>
    internal string Findings
    {
        get
        {
            var (name, best) = Results.MaxBy(entry => entry.Value.PerSample.Pooled.BalancedAccuracy);
            string scores = $"{ResultText.Percent(best.Chance.Observed)} in balanced accuracy, where chance is "
                + $"{ResultText.Percent(best.Chance.Expected)}; always answering the most common class gets "
                + $"{ResultText.Percent(best.PerSample.Pooled.MajorityBaseline)} of samples.";
            if (!best.Setup.Leaks && !Results.Values.Any(result => result.Chance.IsAboveChance))
                return $"No recipe is clearly better than chance, so none wins. The highest score is {scores}";

            string leak = best.Setup.Leaks ? $"{ResultText.LeakHeadline}. " : "";
            int beaten = Pairs.Count(pair => pair.CorrectedPValue <= Level && (pair.Difference > 0 ? pair.First : pair.Second) == name);
            return $"{leak}{name} scored highest, with {scores} "
                + $"After correction it is reliably better than {beaten} of the other {Results.Count - 1}. "
                + "The best of several scores is optimistic: for a fair figure, let a search choose inside the folds.";
        }
    }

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
        $"{Verdict}\n\n{ResultText.Context(Results.Values.First().Setup, "Comparison")}\n{ResultText.Controls(this)}\n"
        + ComparisonTables.Scores(this).ToText().TrimEnd();

    internal static string RunFolder(int index) => Invariant($"runs/{index + 1}");

    private PairedTest Test(string first, string second)
    {
        var (difference, interval, pValue) = Results[first].PerSample.BalancedAccuracy.Against(Results[second].PerSample.BalancedAccuracy);
        return new PairedTest(first, second, difference, interval, pValue, CorrectedPValue: pValue);
    }
}
