using System.Globalization;
using System.Text.RegularExpressions;

namespace Eeg.Evaluation;

/// <summary>Says once what many trials or people gave cause to say.</summary>
internal static partial class RepeatedWarnings
{
    private const int MostVariantsListed = 2;
    private const int MostWarningsListed = 12;

    /// <summary>Each warning once, with the trial that gave it or the number that did.</summary>
    public static IEnumerable<string> OfTrials(IReadOnlyList<Trial> trials, IEnumerable<IReadOnlyList<string>> warningsByTrial)
    {
        var given = trials.Zip(warningsByTrial, (trial, texts) => texts.Select(text => (text, trial)));
        var groups = Merge(given.SelectMany(own => own)).ToArray();
        foreach (var (text, origins) in groups.Take(MostWarningsListed))
        {
            string where = origins.Length == 1 ? $"{origins[0]}" : $"{origins.Length} of {trials.Count} trials";
            yield return $"In {where}: {text}";
        }

        if (groups.Length > MostWarningsListed)
            yield return $"There are {groups.Length - MostWarningsListed} more warnings about single trials.";
    }

    /// <summary>Each text with its origins. Several that differ only in their numbers become one, with the range of each number.</summary>
    public static IEnumerable<(string Text, T[] Origins)> Merge<T>(IEnumerable<(string Text, T Origin)> warnings)
    {
        foreach (var kind in warnings.GroupBy(warning => Number().Replace(warning.Text, "0")))
        {
            var variants = kind.GroupBy(warning => warning.Text, warning => warning.Origin).ToArray();
            if (variants.Length > MostVariantsListed)
            {
                yield return (WithRanges([.. variants.Select(variant => variant.Key)]), [.. kind.Select(own => own.Origin).Distinct()]);
                continue;
            }

            foreach (var variant in variants)
                yield return (variant.Key, [.. variant.Distinct()]);
        }
    }

    // A number on its own, not one within a name such as Fp1 or run-2.
    [GeneratedRegex(@"(?<=^|[ (])[0-9]+(\.[0-9]+)?(?=$|[ %)]|[.,] |\.$)")]
    private static partial Regex Number();

    private static string WithRanges(string[] texts)
    {
        static double ValueOf(string number) => double.Parse(number, CultureInfo.InvariantCulture);
        MatchCollection[] numbers = [.. texts.Select(text => Number().Matches(text))];
        int place = 0;
        return Number().Replace(texts[0], _ =>
        {
            string[] values = [.. numbers.Select(own => own[place].Value).OrderBy(ValueOf)];
            place++;
            return values[0] == values[^1] ? values[0] : $"{values[0]} to {values[^1]}";
        });
    }
}
