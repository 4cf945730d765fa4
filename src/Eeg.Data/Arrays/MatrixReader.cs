namespace Eeg.Data;

/// <summary>Finds the samples, and any rate and names, among the variables of a MAT, NumPy or pickle file.</summary>
internal static class MatrixReader
{
    private const int DeepestSearch = 3;
    private const int MostListed = 30;

    private static readonly string[] RateVariables =
        ["fs", "srate", "sfreq", "rate", "samplerate", "samplingrate", "samplingfrequency", "fsample"];

    private static readonly string[] NameVariables =
        ["channels", "channelnames", "chnames", "channellabels", "electrodes", "labels", "label"];

    public static DecodedFile Read(string path, MatStruct variables, ReadOptions options)
    {
        Variable[] all = [.. Flatten(variables, prefix: "", depth: 0)];
        StoredArray signal = ChooseSignal(path, all, variables, options.Variable);
        StoredArray matrix = AsMatrix(path, signal);
        string[]? names = StatedNames(all, matrix.Shape.Min());

        List<string> warnings = [];
        matrix = WithChannelsAsRows(matrix, names?.Length ?? options.ChannelNames?.Count, warnings);
        var (count, length) = (matrix.Shape[0], matrix.Shape[1]);
        Limits.Check(path, count, Limits.Channels, "channels");
        var rows = DecodedFile.InRows(matrix.Read<float>(), length);

        // A float is too coarse for a clock.
        var exact = new Lazy<double[]>(matrix.Read<double>);
        double[] Exactly(int row, int samples) => exact.Value.AsSpan(row * length, samples).ToArray();
        int examined = Math.Min(length, BareTable.RowsExamined);
        double[] StartOf(int row) => Stamps.IsUnixTime(rows(row).Span[0]) ? Exactly(row, examined) : BareTable.StartOf(rows(row).Span);

        var table = new BareTable(path, Preamble: "", [.. Enumerable.Range(0, count).Select(StartOf)]);
        ExportLayout? layout = names is null && options.ChannelNames?.Count != count ? HeadsetExports.Recognise(table) : null;
        (string Name, string Unit)[] stored = names?.Select(name => (name, "")).ToArray() ?? layout?.Columns
            ?? ChannelSelection.Unnamed(count);
        int? clock = Stamps.FindAmong(stored, row => table.Columns[row]);
        Stamps? stamps = clock is { } place ? new Stamps(stored[place].Name, Exactly(place, length)) : null;

        Variable[] triggers = Array.FindAll(all, own => own.Codes(length) is not null && own.Array != signal);

        Timing Time(Breaks breaks)
        {
            var (rate, segments) =
                new TableTimeline(path, length, breaks, warnings).Resolve(stamps, StatedRate(all) ?? layout?.Rate, options);
            var samples = new SampleClock(segments ?? [new TimeRange(0, length / rate)], rate);
            IEnumerable<RecordingEvent> events =
                from trigger in triggers
                from onset in Triggers.Onsets(trigger.Path, trigger.Codes(length), before: 0, warnings, areScaled: false)
                select new RecordingEvent(samples.TimeOf(onset.Sample), onset.Code) { IsDerived = true };
            return new Timing(rate, segments, [.. events]);
        }

        return new DecodedFile(path, stored, rows, warnings)
        {
            Clock = Time,
            Types = [.. Enumerable.Range(0, count).Select(row => ChannelSelection.TypeOf(row, clock, layout?.OpenInput))],
            OtherParts = [.. all.Select(own => triggers.Contains(own) ? own.AsEvents : PartOf(own, signal, names))],
        };
    }

    private static FilePart PartOf(Variable variable, StoredArray signal, string[]? names)
    {
        if (variable.Value is MatNumbers numbers && numbers.Array == signal)
            return new FilePart(variable.Path, "samples", $"it is an array of {signal.ShapeText}");
        if (Named([variable], RateVariables).Any(value => value.Number is not null))
            return new FilePart(variable.Path, "rate", "its name says so");
        return names is not null && Named([variable], NameVariables).Any(value => value.Texts?.SequenceEqual(names) == true)
            ? new FilePart(variable.Path, "names", "it has one for each channel")
            : new FilePart(variable.Path, FilePart.LeftOut, "it is not the signal, its rate or its names");
    }

    private static StoredArray ChooseSignal(string path, Variable[] all, MatStruct variables, string? wanted)
    {
        List<(string Name, StoredArray Array)> arrays = [];
        foreach (Variable variable in all)
        {
            if (variable.Value is MatNumbers { Array.Count: > 1 } numbers)
                arrays.Add((variable.Path, numbers.Array));
        }

        if (arrays.Count == 0)
        {
            throw new EegFormatException(
                path, "it holds no array of real numbers. Save the samples as one full matrix of channels by samples.");
        }

        string list = string.Join(", ", arrays.Take(MostListed).Select(entry => $"{entry.Name} ({entry.Array.ShapeText})"));
        if (wanted is not null)
        {
            if (variables.Follow(wanted) is not MatNumbers { Array.Count: > 0 } named)
                throw new EegFormatException(path, $"it has no array named {wanted}. Choose from: {list}.");
            return named.Array;
        }

        // Time axes and markers are vectors, and tables of positions or labels are far shorter than the signal.
        int longest = arrays.Max(entry => entry.Array.Shape.Max());
        StoredArray[] lengthy = [.. arrays.Select(entry => entry.Array).Where(array => array.Shape.Max() > longest / 10)];
        StoredArray[] matrices = [.. lengthy.Where(array => array.Shape.Max() < array.Count)];
        StoredArray[] candidates = matrices.Length > 0 ? matrices : lengthy;
        if (candidates.Length != 1)
        {
            throw new EegFormatException(
                path, $"several arrays could be the signal: {list}. Name one in ReadOptions.Variable, or in a manifest's variable column.");
        }

        return candidates[0];
    }

    /// <summary>Drops the axes of length 1, and makes a vector one row.</summary>
    private static StoredArray AsMatrix(string path, StoredArray array)
    {
        StoredArray squeezed = array.Reshaped([.. array.Shape.Where(size => size > 1)]);
        if (squeezed.Shape.Length > 2)
        {
            throw new EegFormatException(
                path, $"its array is {squeezed.ShapeText}, not channels by samples. Save one trial as a matrix, or use Datasets.Open.");
        }

        return squeezed.Shape.Length == 2 ? squeezed : squeezed.Reshaped(1, squeezed.Count);
    }

    // The channels run along the axis that the names fit, else the shorter one.
    private static StoredArray WithChannelsAsRows(StoredArray matrix, int? nameCount, List<string> warnings)
    {
        int rows = matrix.Shape[0];
        int columns = matrix.Shape[1];
        if (rows == columns)
        {
            warnings.Add("The matrix is square; its rows were taken as the channels.");
            return matrix;
        }

        bool columnsAreChannels = nameCount == columns || (nameCount != rows && columns < rows);
        return columnsAreChannels ? matrix.Transposed : matrix;
    }

    /// <summary>The rate, if all variables that are named like one agree.</summary>
    private static double? StatedRate(Variable[] all)
    {
        double[] rates = [.. Named(all, RateVariables).Select(value => value.Number).OfType<double>().Distinct()];
        return rates.Length == 1 ? rates[0] : null;
    }

    private static string[]? StatedNames(Variable[] all, int count) =>
        Named(all, NameVariables).Select(value => value.Texts).FirstOrDefault(texts => texts?.Length == count);

    private static IEnumerable<MatValue> Named(Variable[] all, string[] names) =>
        all.Where(variable => names.Contains(variable.BareName, StringComparer.OrdinalIgnoreCase)).Select(variable => variable.Value);

    private static IEnumerable<Variable> Flatten(MatStruct parent, string prefix, int depth)
    {
        foreach (var (name, value) in parent.Fields)
        {
            if (value is MatStruct child && depth < DeepestSearch)
            {
                foreach (Variable field in Flatten(child, $"{prefix}{name}.", depth + 1))
                    yield return field;
            }
            else
            {
                yield return new Variable(prefix + name, value);
            }
        }
    }

    private sealed record Variable(string Path, MatValue Value)
    {
        /// <summary>The last part of the dotted path, without underscores.</summary>
        public string BareName => Path.Split('.')[^1].Replace("_", "", StringComparison.Ordinal);

        public StoredArray? Array => (Value as MatNumbers)?.Array;

        public FilePart AsEvents => new(Path, "events", "it has a code for each sample");

        /// <summary>Its values, if it has one for each sample, and its name or their look is that of a trigger.</summary>
        public float[]? Codes(int length)
        {
            if (Array is not { } vector || vector.Count != length || vector.Shape.Max() != length)
                return null;
            float[] values = vector.Read<float>();
            return ChannelLabels.KindNamedBy(Path) == ChannelKind.Marker || ValueLook.Of(values).Look == Look.Codes ? values : null;
        }
    }
}
