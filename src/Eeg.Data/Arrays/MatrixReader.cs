namespace Eeg.Data;

/// <summary>Finds the samples, and any rate and names, among the variables of a MAT, NumPy or pickle file.</summary>
internal static class MatrixReader
{
    private const int DeepestSearch = 3;

    public static Recording Read(string path, MatStruct variables, ReadOptions options)
    {
        (string Path, MatValue Value)[] all = [.. Flatten(variables, "", 0)];
        StoredArray array = Choose(path, all, variables, options.Variable);
        array = array.Reshaped([.. array.Shape.Where(size => size > 1)]);
        array = array.Shape.Length switch
        {
            < 2 => array.Reshaped(1, array.Count),
            2 => array,
            _ => throw new EegFormatException(
                path, $"its array is {array.Size}, not channels by samples. Save one trial as a matrix, or use Datasets.Open."),
        };

        double[] rates = [.. Named(all, "fs", "srate", "sfreq", "rate", "samplerate", "samplingrate", "samplingfrequency", "fsample")
            .Select(value => value.Number).OfType<double>().Distinct()];
        double rate = options.RateFor(path, rates is [double only] ? only : null);
        string[]? names = Named(all, "channels", "channelnames", "chnames", "channellabels", "electrodes", "labels", "label")
            .Select(value => value.Texts).FirstOrDefault(texts => texts?.Length == array.Shape.Min());

        // The channels run along the axis that the names fit, else the shorter one.
        List<string> warnings = [];
        int? count = names?.Length ?? options.ChannelNames?.Count;
        if (array.Shape[0] == array.Shape[1])
            warnings.Add("The matrix is square; its rows were taken as the channels.");
        else if (count == array.Shape[1] || (count != array.Shape[0] && array.Shape[1] < array.Shape[0]))
            array = array.Transposed;

        Limits.Check(path, array.Shape[0], Limits.Channels, "channels");
        ChannelInfo[] kept =
            ChannelInfo.Choose(path, names?.Select(name => (name, "")).ToArray() ?? ChannelInfo.Unnamed(array.Shape[0]), options, warnings);
        float[] rows = array.Read<float>();
        return new(kept.Select(channel => channel.FromRow(rate, rows, array.Shape[1])), warnings: warnings);
    }

    /// <summary>The value at a dotted path, if there is one.</summary>
    public static MatValue? Follow(MatValue variables, string path) =>
        path.Split('.').Aggregate((MatValue?)variables, (value, name) => value?[name]);

    private static StoredArray Choose(string path, (string Path, MatValue Value)[] all, MatStruct variables, string? wanted)
    {
        (string Name, StoredArray Array)[] arrays = [.. all.Where(entry => entry.Value is MatNumbers { Array.Count: > 1 })
            .Select(entry => (entry.Path, ((MatNumbers)entry.Value).Array))];
        string list = string.Join(", ", arrays.Take(30).Select(entry => $"{entry.Name} ({entry.Array.Size})"));
        if (arrays.Length == 0)
        {
            throw new EegFormatException(
                path, "it holds no array of real numbers. Save the samples as one full matrix of channels by samples.");
        }
        if (wanted is not null)
        {
            return Follow(variables, wanted) is MatNumbers { Array: { Count: > 0 } named }
                ? named
                : throw new EegFormatException(path, $"it has no array named {wanted}. Choose from: {list}.");
        }

        // Time axes and markers are vectors, and tables of positions or labels are far shorter than the signal.
        int longest = arrays.Max(entry => entry.Array.Shape.Max());
        StoredArray[] lengthy = [.. arrays.Select(entry => entry.Array).Where(array => array.Shape.Max() > longest / 10)];
        StoredArray[] matrices = [.. lengthy.Where(array => array.Shape.Max() < array.Count)];
        return (matrices.Length > 0 ? matrices : lengthy) is [StoredArray only] ? only : throw new EegFormatException(
            path, $"several arrays could be the signal: {list}. Name one in ReadOptions.Variable, or in a manifest's variable column.");
    }

    private static IEnumerable<(string Path, MatValue Value)> Flatten(MatStruct parent, string prefix, int depth) =>
        parent.Fields.SelectMany(
        field => field.Value is MatStruct child && depth < DeepestSearch
            ? Flatten(child, $"{prefix}{field.Name}.", depth + 1)
            : [(prefix + field.Name, field.Value)]);

    private static IEnumerable<MatValue> Named((string Path, MatValue Value)[] all, params string[] names) => all
        .Where(
            entry => names.Contains(entry.Path.Split('.')[^1].Replace("_", "", StringComparison.Ordinal), StringComparer.OrdinalIgnoreCase))
        .Select(entry => entry.Value);
}
