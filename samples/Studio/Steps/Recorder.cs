using System.Diagnostics;

namespace Studio;

/// <summary>Takes a session through its rest and its stimuli. Each stretch between pauses is a run, with an XDF file of its own.</summary>
internal sealed class Recorder(IHeadset headset, Journal journal, IReadOnlyList<Stimulus> stimuli) : IDisposable
{
    // One window of the recogniser, and a little more.
    private const double ShortestTrial = 8;
    private const double LeastShareReceived = 0.8;

    // Beyond these the page has been closed, or its wearer has left.
    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(10), LongestClip = TimeSpan.FromHours(1);

    private readonly Stopwatch sinceLastStep = new();
    private Progress? progress = journal.ReadProgress();
    private Run? run;
    private Phase phase;
    private (double Stamp, long Instants) began;
    private long instants;
    private double latestStamp;
    private double? firstStampOfRun;
    private int attempts;
    private string? notice;

    private enum Phase
    {
        Paused,
        Ready,
        Playing,
        Rating,
    }

    private static DateOnly Today => DateOnly.FromDateTime(DateTime.Now);

    private string Marker => $"{(progress!.HasRested ? "trial" : "rest")} {attempts}";

    /// <summary>The place of the stimulus whose turn it is; -1 at rest.</summary>
    private int Current => progress is { HasRested: true, Waiting: [var next, ..] } ? IndexOf(next) : -1;

    public object State() => new
    {
        Phase = $"{phase}",
        progress?.Session,
        Left = progress?.Waiting.Length ?? 0,
        Total = stimuli.Count,
        Stimulus = Current < 0 ? null : new { Index = Current, stimuli[Current].Name, stimuli[Current].MediaType },
        SimulatedFeeling = headset is SimulatedHeadset ? SimulatedFeeling : null,
        Notice = notice,
        Manifest = File.Exists(journal.Manifest) ? journal.Manifest : null,
    };

    private string? SimulatedFeeling => Current < 0 ? null : ((string[])["HVHA", "LVHA", "LVLA", "HVLA"])[Current % 4];

    public void Take(SampleChunk chunk)
    {
        instants += chunk.Stamps.Length;
        latestStamp = chunk.Stamps.Span[^1];
        if (run is null)
            return;

        firstStampOfRun ??= chunk.Stamps.Span[0];
        run.Signal.Write(chunk);
        if (sinceLastStep.Elapsed > (phase == Phase.Playing ? LongestClip : LongestWait))
            Pause();
    }

    /// <summary>Goes on with today's session if it is unfinished, or else begins the next.</summary>
    public void Resume()
    {
        if (run is not null)
            return;

        string[] waiting = [.. progress?.Waiting.Where(name => IndexOf(name) >= 0) ?? []];
        Progress next = progress is not null && waiting.Length > 0 && progress.Day == Today
            ? progress with { Waiting = waiting }
            : NewSession(Math.Max(progress?.Session ?? 0, journal.Highest("session")) + 1);
        var place = journal.NextRun();
        var file = XdfWriter.Create(place.Path);
        run = new Run(place, file, file.AddSignal(headset.Name, headset.Channels), file.AddMarkers("Studio"));
        firstStampOfRun = null;
        MoveOn(next);
    }

    /// <summary>What was playing, or waited for its rating, is played again later.</summary>
    public void Pause()
    {
        Pretend(null);
        (Run? closing, run, phase) = (run, null, Phase.Paused);
        closing?.File.Dispose();
    }

    /// <summary>It may begin again, as when the page was closed half way.</summary>
    public void Began(double secondsAgo)
    {
        Require(phase is Phase.Ready or Phase.Playing);
        attempts++;
        sinceLastStep.Restart();
        began = (headset.Now - (headset.Speed * Math.Clamp(secondsAgo, 0, 1)), instants);
        run!.Markers.Write(began.Stamp, $"{Marker} begins");
        Pretend(SimulatedFeeling);
        (phase, notice) = (Phase.Playing, null);
    }

    public void Ended()
    {
        Require(phase == Phase.Playing);
        sinceLastStep.Restart();
        Pretend(null);
        double seconds = headset.Now - began.Stamp, received = (instants - began.Instants) / headset.Channels[0].Rate;
        run!.Markers.Write(Math.Max(began.Stamp, Math.Min(headset.Now, latestStamp)), $"{Marker} ends");
        if (seconds < ShortestTrial)
        {
            (phase, notice) = (Phase.Ready, $"That was under {ShortestTrial} s, which is too short. Play it again, or skip it.");
        }
        else if (received < LeastShareReceived * seconds || !(firstStampOfRun <= began.Stamp))
        {
            (phase, notice) = (Phase.Ready, "The headset dropped out, so that one does not count. Check it, and play it again.");
        }
        else if (progress!.HasRested)
        {
            phase = Phase.Rating;
        }
        else
        {
            journal.Add(progress.Session, run.Place, Marker, rated: null);
            MoveOn(progress with { HasRested = true });
        }
    }

    public void Rate(int valence, int arousal)
    {
        Require(phase == Phase.Rating);
        if (valence is < 1 or > 9 || arousal is < 1 or > 9)
            throw new ArgumentException("Ratings run from 1 to 9.");

        run!.Markers.Write(latestStamp, $"{Marker}: valence {valence}, arousal {arousal}, {stimuli[Current].Name}");
        journal.Add(progress!.Session, run.Place, Marker, (stimuli[Current].Name, valence, arousal));
        MoveOn(progress with { Waiting = progress.Waiting[1..] });
    }

    public void Skip()
    {
        Require(run is not null && Current >= 0);
        Pretend(null);
        MoveOn(progress! with { Waiting = progress.Waiting[1..] });
    }

    public void Dispose() => Pause();

    private static void Require(bool isItsTurn)
    {
        if (!isItsTurn)
            throw new ArgumentException("That step is not the next one. Is Studio open in another tab?");
    }

    private int IndexOf(string name) => stimuli.Select(own => own.Name).ToList().IndexOf(name);

    // Shuffled, so that the passing of time cannot tell the classes apart.
    private Progress NewSession(int number)
    {
        string[] order = [.. stimuli.Select(own => own.Name)];
        new Random(number).Shuffle(order);
        return new Progress(number, Today, HasRested: false, order);
    }

    private void MoveOn(Progress next)
    {
        journal.Save(next);
        sinceLastStep.Restart();
        (progress, phase, notice) = (next, Phase.Ready, null);
        if (next.Waiting.Length == 0)
            Pause();
    }

    private void Pretend(string? feeling)
    {
        if (headset is SimulatedHeadset simulated)
            simulated.Feeling = feeling;
    }

    private sealed record Run((int Number, string Path) Place, XdfWriter File, XdfSignal Signal, XdfMarkers Markers);
}
