namespace Eeg.Emotion;

/// <summary>
/// Makes examples of the windows that an app labels, in bounded memory. Windows go by their position, which counts the stream's instants.
/// Labels may come from another thread than the samples.
/// </summary>
internal sealed class LiveTeaching
{
    public const double LongestLookBack = 120;

    // More than are used, so that taking a label back brings back what it pushed out.
    private const int MostKeptOfAClass = 2 * TaughtModel.MostExamples;

    private readonly Lock gate = new();
    private readonly Recogniser recogniser;
    private readonly double rate;
    private readonly Queue<SeenWindow> recent = [];
    private readonly List<Stretch> open = [];
    private readonly List<Labelled> labelled = [];
    private TaughtModel? taught;
    private (long Position, double Time) now;
    private double nextPosition;
    private long labelsGiven;

    public LiveTeaching(Recogniser recogniser, double rate) => (this.recogniser, this.rate) = (recogniser, rate);

    /// <summary>The model with all that it was taught, before the stream and in it.</summary>
    public TaughtModel Taught
    {
        get
        {
            lock (gate)
                return taught ??= labelled.Count == 0 ? recogniser.Person.Taught : recogniser.Person.Taught.With(Examples());
        }
    }

    private double WindowLength => recogniser.Window * rate;

    public LiveLabel LabelLast(double seconds, string name)
    {
        if (!(seconds >= recogniser.Window && seconds <= LongestLookBack + recogniser.Window))
        {
            throw new ArgumentException(
                Invariant($"A label reaches back from one window, {recogniser.Window:0.###} s, to {LongestLookBack} s, not {seconds} s."),
                nameof(seconds));
        }

        lock (gate)
        {
            // By the clock too, so that the seconds do not reach back over a pause. The margin is for the jitter of time stamps.
            Stretch stretch = Open(name, now.Position - (seconds * rate), now.Position, now.Time - seconds - Loss.LongestBridged);
            foreach (SeenWindow window in recent)
                Offer(window, stretch);
            return stretch.Label;
        }
    }

    public LiveLabel LabelFromNow(string name)
    {
        lock (gate)
        {
            Lesson.IndexOf(name, recogniser.Classes);
            StopLabelling();
            return Open(name, now.Position, double.PositiveInfinity, double.NegativeInfinity).Label;
        }
    }

    public void StopLabelling()
    {
        lock (gate)
        {
            foreach (Stretch stretch in open)
                stretch.End = Math.Min(stretch.End, now.Position);
        }
    }

    public void TakeBack(LiveLabel label)
    {
        lock (gate)
        {
            open.RemoveAll(stretch => stretch.Label == label);
            labelled.RemoveAll(own => own.Stretch.Label == label);
            taught = null;
        }
    }

    public int WindowsOf(LiveLabel label)
    {
        lock (gate)
            return Current().Count(own => own.Stretch.Label == label && own.Example is not null);
    }

    /// <summary>Notes how far the stream has got, which is ahead of its predictions.</summary>
    public void Advance(long position, double time)
    {
        lock (gate)
            now = (position, time);
    }

    /// <summary>Takes the next window, with its readings or else its fault.</summary>
    public void Add(long position, double time, Reading[]? readings, string? fault)
    {
        lock (gate)
        {
            // Windows that follow each other more closely than in training would only crowd out the others.
            if (position + 1 < nextPosition)
                return;
            nextPosition = position + ((recogniser.Recipe.Step ?? recogniser.Window) * rate);

            var window = new SeenWindow(position, time, readings is null ? null : Example.Of(label: 0, readings).Digest, fault);
            recent.Enqueue(window);
            while (recent.Peek().Position < position - (LongestLookBack * rate))
                recent.Dequeue();

            open.RemoveAll(stretch => stretch.End < position);
            foreach (Stretch stretch in open)
                Offer(window, stretch);
        }
    }

    public string[] Warnings()
    {
        lock (gate)
        {
            return
            [
                .. from own in Current()
                   group own.Window by own.Stretch.Label into windows
                   let faults = windows.Select(window => window.Fault).OfType<string>().ToArray()
                   where 2 * faults.Length >= windows.Count()
                   select $"{faults.Length} of {windows.Count()} windows labelled {windows.Key.Class} teach nothing, since {faults[0]}.",
            ];
        }
    }

    private Stretch Open(string name, double start, double end, double earliestTime)
    {
        int index = Lesson.IndexOf(name, recogniser.Classes);
        var label = new LiveLabel(this, recogniser.Classes[index], index);
        open.Add(new Stretch(label, labelsGiven++, start, earliestTime) { End = end });
        return open[^1];
    }

    private void Offer(SeenWindow window, Stretch stretch)
    {
        // Positions are rounded to whole instants.
        bool isWithin = window.Position + 1 >= stretch.Start && window.Position + WindowLength <= stretch.End + 1;
        if (!isWithin || window.Time < stretch.EarliestTime)
            return;

        var added = new Labelled(stretch, window, window.Digest is null ? null : new Example(stretch.Label.Index, window.Digest));
        labelled.Add(added);
        bool IsAlike(Labelled own) => own.Stretch.Label.Index == stretch.Label.Index && own.Example is null == added.Example is null;
        DropOldestBeyond(TaughtModel.MostExamples, own => own.Stretch == stretch && IsAlike(own));
        DropOldestBeyond(MostKeptOfAClass, IsAlike);
        taught = null;
    }

    private void DropOldestBeyond(int most, Predicate<Labelled> isCounted)
    {
        if (labelled.FindAll(isCounted) is not [var oldest, ..] counted || counted.Count <= most)
            return;

        // The labels that it corrected must not come back.
        labelled.RemoveAll(own => own.Window.Position == oldest.Window.Position && own.Stretch.Number <= oldest.Stretch.Number);
    }

    /// <summary>Each labelled window in order, under the last label that it was given.</summary>
    private IEnumerable<Labelled> Current() =>
        labelled.GroupBy(own => own.Window.Position).OrderBy(same => same.Key).Select(same => same.MaxBy(own => own.Stretch.Number)!);

    private Example[] Examples() => [.. Current().Select(own => own.Example).OfType<Example>()];

    private sealed record SeenWindow(long Position, double Time, float[]? Digest, string? Fault);

    private sealed record Labelled(Stretch Stretch, SeenWindow Window, Example? Example);

    private sealed record Stretch(LiveLabel Label, long Number, double Start, double EarliestTime)
    {
        public double End { get; set; }
    }
}
