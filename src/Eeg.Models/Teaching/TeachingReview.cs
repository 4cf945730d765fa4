namespace Eeg.Models;

/// <summary>What a person should know of their examples.</summary>
internal static class TeachingReview
{
    private const int FewExamples = 5;

    public static IEnumerable<string> Warnings(TaughtModel taught, IReadOnlyList<string> classes)
    {
        if (taught.Classes is [int only])
            yield return $"Only one class, {classes[only]}, was taught, which changes nothing. Teach another too.";
        if (!taught.IsTaught)
            yield break;

        string[] untaught = [.. classes.Where((_, label) => !taught.Classes.Contains(label))];
        if (untaught.Length > 0)
            yield return $"There is no example of {NameLists.Abridged(untaught)}, whose scores stay as they were. Teach every class.";

        ILookup<int, double[]> evidence = taught.Examples.ToLookup(example => example.Label, taught.EvidenceOf);
        string[] scarce = [.. taught.Classes.Where(label => evidence[label].Count() < FewExamples).Select(label => classes[label])];
        if (scarce.Length > 0)
            yield return $"Fewer than {FewExamples} windows teach {NameLists.Abridged(scarce)}, which is mostly noise. Teach for longer.";

        // The more pairs there are, the likelier one of them looks swapped by chance.
        double leastAgreement = 1.0 / taught.Classes.Length;
        var swapped =
            from first in taught.Classes
            from second in taught.Classes
            where first < second && Agreement(evidence, first, second) < leastAgreement
            select $"{classes[first]} and {classes[second]}";
        foreach (string pair in swapped.Take(1))
        {
            yield return $"The labels {pair} may be swapped: these examples differ the other way round from the people in training. "
                + "Check them. If they are right, this person is unusual, and more examples will help.";
        }
    }

    /// <summary>How often the model ranks an example of one class as more like it than an example of the other: the ROC's area.</summary>
    private static double Agreement(ILookup<int, double[]> evidence, int first, int second)
    {
        double[] Leanings(int label) => [.. evidence[label].Select(row => row[first] - row[second])];

        double[] ofSecond = Leanings(second);
        return Leanings(first).Average(own => ofSecond.Average(other => (1 + Math.Sign(own - other)) / 2.0));
    }
}
