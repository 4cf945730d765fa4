namespace Eeg.Data;

/// <summary>Decodes MNE's raw data and epochs, from one FIF file or from the several that a long one is split into.</summary>
internal sealed class FifReader
{
    private const int MostParts = 1000;

    private readonly FifChannel[] channels;
    private readonly double rate;
    private readonly List<string> warnings = [];

    // Each piece is channels by samples; null for samples that the amplifier skipped.
    private readonly List<(StoredArray? Values, int Length)> pieces = [];
    private readonly List<(int Sample, string? Class)> epochs = [];
    private readonly List<double> epochStarts = [];
    private readonly string path;
    private double firstTime;
    private long length;

    private FifReader(ByteSource file, FifBlock info, ReadOptions options)
    {
        path = file.Path;
        channels = FifChannel.AllIn(info, file);
        rate = options.RateFor(path, info[Tag.Rate]?.Number);
    }

    public static DecodedFile Read(FileSource first, ReadOptions options)
    {
        ByteSource file = FifFile.Open(first);
        FifBlock root = FifFile.Index(file);
        FifBlock info = root.Find(Block.Info).FirstOrDefault() ?? throw HoldsNoSignal(file.Path);
        var reader = new FifReader(file, info, options);
        FifBlock part = root;
        for (int count = 0; ; count++)
        {
            Limits.Check(file.Path, count, MostParts, "parts");
            reader.AddSamples(part);
            if (NextPartOf(part, file.Path) is not { } next)
                return reader.Assemble(root, info);
            part = FifFile.Index(FifFile.Open(new FileSource(next)));
        }
    }

    private static EegFormatException HoldsNoSignal(string path) =>
        new(path, "this FIF file holds neither raw data nor epochs. Save one of those from MNE; an average cannot be used.");

    private static FifBlock? RawIn(FifBlock root) => Block.Raw.SelectMany(root.Find).FirstOrDefault();

    private static string? NextPartOf(FifBlock root, string path)
    {
        const int NextFile = 2;
        FifBlock? reference = root.Find(Block.Reference).FirstOrDefault(block => block[Tag.Role]?.Number == NextFile);
        if (reference?[Tag.FileName]?.Text is not { } written)
            return null;

        string name = written[(written.LastIndexOfAny(['/', '\\']) + 1)..];
        return FileFinder.Find(Path.GetDirectoryName(Path.GetFullPath(path))!, name)
            ?? throw new EegFormatException(path, $"it goes on in {TextFile.Quote(name)}, which is missing. Put that file beside it.");
    }

    private void AddSamples(FifBlock root)
    {
        if (root.Find(Block.Epochs).FirstOrDefault() is { } block)
            AddEpochs(block);
        else
            AddBuffers(RawIn(root) ?? throw HoldsNoSignal(path));
    }

    private void Add(StoredArray? values, long samples)
    {
        length += samples;
        Limits.Check(path, (double)length * channels.Length, Limits.ArrayValues, "values");
        pieces.Add((values, (int)samples));
    }

    private void AddBuffers(FifBlock raw)
    {
        double skipped = 0;
        foreach (FifTag tag in raw.Tags)
        {
            if (tag.Kind == Tag.Skip)
                skipped = tag.Number ?? 0;
            if (tag.Kind != Tag.Buffer)
                continue;

            int samples = tag.Size / (channels.Length * tag.NumberType.Size);
            if (samples * channels.Length * tag.NumberType.Size != tag.Size)
                throw tag.Source.Damaged("a buffer does not fit its channels");

            // A skip counts buffers. One before the first only moves the start.
            Limits.Check(path, skipped * samples, Limits.ArrayValues, "skipped samples");
            if (skipped > 0 && length > 0)
                pieces.Add((null, (int)(skipped * samples)));
            skipped = 0;
            Add(new StoredArray(tag.Source, tag.Offset, tag.NumberType, [channels.Length, samples], isColumnMajor: true), samples);
        }
    }

    private void AddEpochs(FifBlock block)
    {
        const int BytesOfTheShape = 16;
        FifBlock? events = block.Find(Block.Events).FirstOrDefault();
        if (block[Tag.Epochs] is not { } data || events?[Tag.EventList]?.Numbers is not { Length: >= 3 } list)
            throw HoldsNoSignal(path);

        // Each event is a sample, the code before, and its own. The names are listed as "calm:1;tense:2".
        var names = (events[Tag.Comment]?.Text ?? "").Split(';').Where(entry => entry.Contains(':', StringComparison.Ordinal))
            .ToLookup(entry => entry[(entry.LastIndexOf(':') + 1)..], entry => entry[..entry.LastIndexOf(':')]);
        int count = list.Length / 3;
        long bytes = (data.Size - BytesOfTheShape) / count;
        double samples = (block[Tag.LastSample]?.Number - block[Tag.FirstSample]?.Number + 1) ?? 0;
        if (samples < 1 || bytes != samples * channels.Length * data.NumberType.Size)
            throw data.Source.Damaged("its epochs do not fit their events and channels");

        // Events count the samples of the raw data, which may have had another rate.
        double rawRate = block[Tag.RawRate]?.Number is > 0 and double stated ? stated : rate;
        firstTime = block[Tag.FirstSample]!.Number!.Value / rate;
        for (int epoch = 0; epoch < count; epoch++)
        {
            epochStarts.Add((list[3 * epoch] / rawRate) + firstTime);
            string code = Invariant($"{list[(3 * epoch) + 2]}");
            epochs.Add(((int)length, names[code].FirstOrDefault() ?? code));
            int[] shape = [channels.Length, (int)samples];
            Add(new StoredArray(data.Source, data.Offset + (epoch * bytes), data.NumberType, shape, isColumnMajor: false), shape[1]);
        }
    }

    private DecodedFile Assemble(FifBlock root, FifBlock info)
    {
        if (length == 0)
            throw HoldsNoSignal(path);

        HashSet<string> bad = [.. info.Find(Block.BadChannels).SelectMany(block => block[Tag.NameList]?.Names ?? [])];
        bool IsBad(FifChannel channel) => channel.Type == "EEG" && bad.Contains(channel.Name);
        if (channels.Where(IsBad).Select(channel => channel.Name).ToArray() is [_, ..] setAside)
            warnings.Add($"Set aside {string.Join(", ", setAside)}, which the file marks as bad.");
        if (info.Find(Block.Projector).Any(projector => projector[Tag.IsActive]?.Number is null or 0))
        {
            warnings.Add("The file has projectors that were never applied, and still are not. Call apply_proj in MNE before saving, if "
                + "you want them.");
        }

        float[] rows = ReadRows();
        EpochTimes? times = epochs.Count > 0 ? TimesOfEpochs(rows) : null;
        return new DecodedFile(path, [.. channels.Select(own => (own.Name, own.Unit))], DecodedFile.InRows(rows, (int)length), warnings)
        {
            Timing = new Timing(rate, Segments(), times is null ? Annotations(root) : BadSpansOfEpochs(root, times)),
            Epochs = times,
            Types = [.. channels.Select(channel => IsBad(channel) ? ChannelSelection.BadType : channel.Type)],
            Resolutions = [.. channels.Select(channel => channel.Calibration * (epochs.Count > 0 ? 1 : channel.Range))],
            Triggers = epochs.Count > 0 ? TriggerUse.None : TriggerUse.Changes,
            Facts = epochs.Count > 0 ? FactColumn.OfEpochs(epochs) : [],
        };
    }

    private EpochTimes TimesOfEpochs(float[] rows)
    {
        int channel = Math.Max(0, Array.FindIndex(channels, own => own.Type == "EEG"));
        double[] starts = [.. epochStarts];
        bool areKnown = starts.All(double.IsFinite) && length % starts.Length == 0
            && FifEpochOrigins.AreTrue(starts, rows.AsSpan(channel * (int)length, (int)length), rate);
        return new EpochTimes(EpochTimes.LeadOf(firstTime, pieces[0].Length / rate), areKnown ? starts : null);
    }

    private IEnumerable<RecordingEvent> BadSpansOfEpochs(FifBlock root, EpochTimes times)
    {
        double seconds = pieces[0].Length / rate;
        return
            from mark in Annotations(root)
            where BadSpans.IsMark(mark.Text)
            from epoch in (times.Starts ?? []).Index()
            let start = Math.Max(0, mark.Onset - epoch.Item)
            let end = Math.Min(seconds, mark.Time.End - epoch.Item)
            where end > start
            select new RecordingEvent((epoch.Index * seconds) + start, mark.Text, end - start);
    }

    private float[] ReadRows()
    {
        float[] rows = new float[channels.Length * length];
        int start = 0;
        foreach (var (values, samples) in pieces.Where(piece => piece.Values is not null))
        {
            float[] own = values!.Read<float>();
            for (int channel = 0; channel < channels.Length; channel++)
                own.AsSpan(channel * samples, samples).CopyTo(rows.AsSpan((int)(channel * length) + start));
            start += samples;
        }

        return rows;
    }

    /// <summary>Each epoch, or each run of buffers between skips.</summary>
    private List<TimeRange> Segments()
    {
        List<TimeRange> segments = [];
        long first = 0, end = 0;
        foreach (var (values, samples) in pieces.Append((null, 0)))
        {
            if ((values is null || epochs.Count > 0) && end > first)
            {
                segments.Add(new TimeRange(first / rate, (end - first) / rate));
                first = end;
            }

            end += samples;
            first = values is null ? end : first;
        }

        return segments;
    }

    // Their times count from the start of the measurement, which a cropped file no longer holds.
    private IEnumerable<RecordingEvent> Annotations(FifBlock root)
    {
        if (root.Find(Block.Annotations).FirstOrDefault() is not { } block)
            return [];

        double[] onsets = block[Tag.Onsets]?.Numbers ?? [];
        double[] ends = block[Tag.Ends]?.Numbers ?? [];
        string[] texts = block[Tag.Comment]?.Names ?? [];
        if (onsets.Length != ends.Length || onsets.Length != texts.Length || !onsets.Concat(ends).All(double.IsFinite))
            throw new EegFormatException(path, "its annotations are damaged. Save it again from MNE.");

        double origin = (RawIn(root)?[Tag.FirstSample]?.Number ?? 0) / rate;
        return texts.Select((text, index) =>
            new RecordingEvent(Math.Round(onsets[index] - origin, 6), text, Math.Max(0, Math.Round(ends[index] - onsets[index], 6))));
    }

    private static class Block
    {
        public const int Info = 101;
        public const int Reference = 118;
        public const int Projector = 314;
        public const int BadChannels = 359;
        public const int Events = 361;
        public const int Epochs = 373;
        public const int Annotations = 3810;

        /// <summary>Raw, continuous, and raw with active shielding.</summary>
        public static readonly int[] Raw = [102, 112, 119];
    }

    private static class Tag
    {
        public const int Role = 115;
        public const int FileName = 118;
        public const int Rate = 201;
        public const int Comment = 206;
        public const int FirstSample = 208;
        public const int LastSample = 209;
        public const int Buffer = 300;
        public const int Skip = 301;
        public const int Epochs = 302;
        public const int NameList = 3507;
        public const int IsActive = 3560;
        public const int EventList = 3561;
        public const int Onsets = 3568;
        public const int Ends = 3569;
        public const int RawRate = 3803;
    }
}
