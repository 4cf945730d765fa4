using System.Numerics.Tensors;
using System.Text.RegularExpressions;

namespace Eeg.Data;

/// <summary>The steps that follow every reader: what each channel is, when each sample was taken, and what happened.</summary>
internal sealed partial class Interpretation
{
    private readonly DecodedFile file;
    private readonly ChannelChoice channels;
    private readonly Timing timing;
    private readonly SampleClock clock;
    private Breaks breaks = new();

    private Interpretation(DecodedFile file, ReadOptions options)
    {
        this.file = file;
        ChannelInfo[] described = ChannelSelection.Describe(file.Path, file.Channels, file.Types);
        channels =
            ChannelSelection.Choose(file.Path, described, LookAt, options with { Stated = file.Stated ?? options.Stated }, file.Warnings);
        timing = file.Timing ?? file.Clock!(FindBreaks());
        clock = new SampleClock(timing.Segments ?? [new TimeRange(0, Length / timing.Rate)], timing.Rate);
    }

    private int Length => file.ValuesOf(0).Length;

    public static LoadedRecording Of(DecodedFile file, ReadOptions options) => new Interpretation(file, options).Assemble();

    /// <summary>A warning if some events have no signal, since a trial at one of them cannot be cut.</summary>
    public static IEnumerable<string> WarningsOfStrayEvents(IEnumerable<RecordingEvent> events, double duration, double rate)
    {
        double margin = 2 / rate;
        RecordingEvent[] outside = [.. events.Where(marker => marker.Time.End < -margin || marker.Onset > duration + margin)];
        if (outside is [var first, ..])
        {
            yield return Invariant($"{Counts.Of(outside.Length, "event lies", "events lie")} outside the recording's {duration:0.###} s, ")
                + Invariant($"such as {TextFile.Quote(first.Text)} at {first.Onset:0.###} s.");
        }
    }

    private double ResolutionOf(int index) => file.Resolutions?[index] ?? 1;

    private ValueLook LookAt(int index)
    {
        var look = ValueLook.Of(file.ValuesOf(index).Span);
        return look with { Step = look.Step * Math.Abs(ResolutionOf(index)) };
    }

    private Breaks FindBreaks()
    {
        foreach (FactColumn column in file.Facts.Where(column => column.Role is Role.Person or Role.Session or Role.Trial or Role.Stimulus))
        {
            HashSet<int> places = column.Role is Role.Person or Role.Session ? breaks.Joins : breaks.Seams;
            places.UnionWith(column.Runs.Skip(1).Select(run => run.Sample));
        }

        // A column that numbers the rows counts too, but shows nothing. A clock of whole milliseconds can pass for a counter.
        Breaks? Followed(ChannelInfo channel)
        {
            Breaks own = breaks.Copy();
            own.Counter = channel.Name;
            return PacketCounter.TryFollow(file.ValuesOf(channel.Index).Span, own) ? own : null;
        }

        IEnumerable<ChannelInfo> candidates = channels.All.Where(own => own.Kind == ChannelKind.Other && !NameOfAClock().IsMatch(own.Name));
        return breaks = candidates.Select(Followed).OfType<Breaks>().MaxBy(own => own.Lost.Count > 0) ?? breaks;
    }

    [GeneratedRegex("milli|micro|clock|time|^[mu]s$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex NameOfAClock();

    private LoadedRecording Assemble()
    {
        double rate = timing.Rate;
        Channel[] kept = [.. channels.Kept.Select(own => own.ScaleAndWrap(rate, file.ValuesOf(own.Index), ResolutionOf(own.Index)))];
        StoredTrial[] trials = StoredTrial.Of(file.Facts, Length, clock, rate);
        if (file.Epochs is { } epochs)
            trials = [.. trials.Select((trial, index) => trial with { Lead = epochs.Lead, OriginalStart = epochs.Starts?[index] })];

        List<RecordingEvent> events = [.. timing.Events];
        events.AddRange([.. EventsOfTriggers(hasOthers: events.Any(marker => !SeamMarks.IsOne(marker.Text)))]);
        if (!file.HasEventsOfClasses)
            events.AddRange(trials.Where(own => own[Role.Class] is not null && !own.OnlySoundsBad).Select(EventOfAClass));

        var recording = new Recording(kept, events, timing.Segments, file.Warnings.Distinct());
        recording = recording.WithWarnings(
        [
            .. WarningsOfLosses(), .. WarningsOfCounts(), .. WarningsOfMissingValues(kept),
            .. WarningsOfStrayEvents(events, recording.Duration, rate), .. WarningsOfSpansThatSoundBad(events),
        ]);
        return new LoadedRecording(file.Path, recording)
        {
            Parts = [.. channels.Parts.Select(WithItsUse), .. file.OtherParts],
            Trials = trials,
        };
    }

    private static RecordingEvent EventOfAClass(StoredTrial trial) =>
        new(trial.Time.Start, trial[Role.Class]!, trial.Time.Duration) { IsDerived = true };

    private FilePart WithItsUse(FilePart part)
    {
        if (file.Timing is null && file.Facts.FirstOrDefault(column => column.Name == part.Name) is { } fact)
            return fact.Part;
        return part.Name == breaks.Counter
            ? part with { TakenFor = "counter", Why = "it counts the samples, and so shows any that are lost" }
            : part;
    }

    // Triggers give events whether or not the options keep their channels.
    private IEnumerable<RecordingEvent> EventsOfTriggers(bool hasOthers)
    {
        if (file.Triggers == TriggerUse.None || (file.Triggers == TriggerUse.Fallback && hasOthers))
            yield break;

        foreach (ChannelInfo channel in channels.All.Where(channel => channel.Kind == ChannelKind.Marker))
        {
            ReadOnlyMemory<float> codes =
                channel.ScaleAndWrap(timing.Rate, file.ValuesOf(channel.Index), ResolutionOf(channel.Index)).Samples;
            float before = file.Triggers == TriggerUse.FromTheStart ? 0 : codes.Span[0];
            bool isDerived = file.Triggers == TriggerUse.Fallback || channel.Name != file.Channels[channel.Index].Name;
            foreach (var (sample, code) in Triggers.Onsets(channel.Name, codes.Span, before, file.Warnings, areScaled: false))
                yield return new RecordingEvent(clock.TimeOf(sample), code) { IsDerived = isDerived };
        }
    }

    private IEnumerable<string> WarningsOfLosses()
    {
        if (breaks.Lost.Count == 0)
            yield break;

        double first = clock.TimeOf(breaks.Lost.Keys.Min() - 1) + (1 / timing.Rate);
        yield return Invariant($"By the counter {breaks.Counter}, {breaks.Lost.Values.Sum(count => (long)count)} samples were lost ")
            + Invariant($"in {Counts.Of(breaks.Lost.Count, "place")}, the first at {first:0.###} s. Each place is a gap.");
    }

    private IEnumerable<string> WarningsOfCounts()
    {
        ChannelInfo[] eeg = Array.FindAll(channels.Kept, channel => channel.Kind == ChannelKind.Eeg);
        bool IsInCounts(ChannelInfo own) => own.StoredUnit == "" && LookAt(own.Index) is { Look: Look.Moving, AreWhole: true };
        if (file.Timing is null && eeg.Length > 0 && Array.TrueForAll(eeg, IsInCounts))
        {
            yield return "The EEG is in whole numbers of no stated unit, as a converter's counts are. They were taken as microvolts, "
                + "so sizes and the checks of quality may be off. If they are microvolts, say so: ReadOptions.Unit, or --unit.";
        }
    }

    private static IEnumerable<string> WarningsOfSpansThatSoundBad(List<RecordingEvent> events) => events
        .Where(own => own.Duration > 0 && own.Text.StartsWith("bad", StringComparison.OrdinalIgnoreCase) && !BadSpans.IsMark(own.Text))
        .Take(1)
        .Select(own => $"The span {TextFile.Quote(own.Text)} was kept, though MNE would reject it. To leave it out, begin it with BAD_.");

    private static IEnumerable<string> WarningsOfMissingValues(Channel[] kept)
    {
        Channel[] lacking =
            [.. kept.Where(own => own is { Kind: ChannelKind.Eeg, Length: > 0 } && !TensorPrimitives.IsFiniteAll(own.Samples.Span))];
        if (lacking.Length == 0)
            yield break;

        int most = lacking.Max(channel => channel.Samples.ToArray().Count(value => !float.IsFinite(value)));
        string names = NameLists.Abridged([.. lacking.Select(channel => channel.Name)]);
        yield return $"{(lacking.Length == 1 ? $"Channel {names} has" : $"Channels {names} have up to")} {most} missing or infinite "
            + "values.";
    }
}
