namespace Eeg.Evaluation;

/// <summary>One quantity of one class, over the scalp.</summary>
/// <param name="Quantity">What the values are of, such as <c>alpha</c>.</param>
/// <param name="Class">The class.</param>
/// <param name="Values">The value at each electrode, by its name.</param>
public sealed record ScalpMap(string Quantity, string Class, IReadOnlyDictionary<string, double> Values)
{
    /// <summary>Fewer electrodes than this show nothing of where a thing is.</summary>
    internal const int FewestElectrodes = 4;

    /// <summary>Draws the head from above, from blue at the lowest value to red at the highest.</summary>
    /// <exception cref="EegException">No name is an electrode's, or a value is not finite.</exception>
    public void SaveSvg(string path) => AtomicFile.WriteText(path, ScalpChart.Picture(this).ToString());

    /// <summary>The mean of the maps of each quantity and class. An electrode counts wherever it has a value.</summary>
    internal static ScalpMap[] Means(IEnumerable<ScalpMap> maps) =>
    [
        .. from map in maps
           group map.Values by (map.Quantity, map.Class) into alike
           let byElectrode = alike.SelectMany(values => values).GroupBy(value => value.Key, value => value.Value)
           select new ScalpMap(alike.Key.Quantity, alike.Key.Class, byElectrode.ToDictionary(own => own.Key, own => own.Average())),
    ];

    /// <summary>Maps of the features that are named like <c>F3.alpha</c>.</summary>
    internal static ScalpMap[] OfPatterns(FitReport report) =>
    [
        .. from pattern in report.Patterns?.AsEnumerable() ?? []
           from feature in pattern.Value
           let parts = feature.Name.Split('.', 2)
           where parts.Length == 2 && !parts[0].Contains('*', StringComparison.Ordinal) && Electrode.Find(parts[0]) is not null
           group (Electrode: parts[0], Value: Math.Round(feature.Value, 3)) by (Quantity: parts[1], Class: pattern.Key) into map
           where map.Count() >= FewestElectrodes
           select new ScalpMap(map.Key.Quantity, map.Key.Class, map.DistinctBy(own => own.Electrode).ToDictionary()),
    ];
}
