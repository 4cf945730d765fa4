using System.Globalization;

namespace Eeg.Evaluation;

/// <summary>
/// Every combination of some values of a recipe's settings, as in <c>SettingGrid.Of("band", Band.Alpha, Band.Beta).And("c", 1, 10)</c>.
/// </summary>
public sealed class SettingGrid
{
    private readonly (string Setting, string[] Values)[] axes;

    private SettingGrid((string, string[])[] axes) => this.axes = axes;

    /// <summary>Starts a grid with one setting. Values are given as text, or as anything whose text the setting reads.</summary>
    public static SettingGrid Of(string setting, params IReadOnlyList<object> values) => new SettingGrid([]).And(setting, values);

    /// <summary>Crosses the grid with another setting.</summary>
    public SettingGrid And(string setting, params IReadOnlyList<object> values)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(setting);
        if (values is null or [] || axes.Any(axis => axis.Setting == setting))
            throw new ArgumentException($"A grid takes the setting '{setting}' once, with at least one value.", nameof(values));
        return new(
            [.. axes, (setting, [.. values.Select(value => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "").Distinct()])]);
    }

    /// <summary>The recipe under each combination, with the last setting changing fastest.</summary>
    public IReadOnlyList<IRecipe> Vary(IRecipe recipe) => [.. Candidates(recipe).Select(candidate => candidate.Recipe)];

    /// <inheritdoc/>
    public override string ToString() => string.Join(" x ", axes.Select(axis => $"{axis.Setting}={string.Join(",", axis.Values)}"));

    internal IEnumerable<Candidate> Candidates(IRecipe recipe) => axes.Aggregate(
        new[] { new Candidate("", recipe) }.AsEnumerable(),
        (candidates, axis) => candidates.SelectMany(candidate => axis.Values.Select(value =>
            new Candidate($"{candidate.Name} {axis.Setting}={value}".TrimStart(), candidate.Recipe.With(axis.Setting, value)))));
}
