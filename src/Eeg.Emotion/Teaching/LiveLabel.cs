namespace Eeg.Emotion;

/// <summary>What an app said of a stretch of a stream, by <see cref="LiveRecogniser.TeachLast"/> or its like.</summary>
public sealed class LiveLabel
{
    private readonly LiveTeaching teaching;

    internal LiveLabel(LiveTeaching teaching, string name, int index)
    {
        this.teaching = teaching;
        Class = name;
        Index = index;
    }

    /// <summary>The class that was named.</summary>
    public string Class { get; }

    /// <summary>How many windows it teaches now. Declined ones do not count, and the latest arrive with their predictions.</summary>
    public int Windows => teaching.WindowsOf(this);

    internal int Index { get; }

    /// <summary>Makes later predictions as they would be had it never been given. Any thread may call this.</summary>
    public void TakeBack() => teaching.TakeBack(this);
}
