namespace Eeg.Signal;

/// <summary>The share of the power at each mains frequency that some filters let through.</summary>
internal sealed record HumGains(double At50, double At60)
{
    public static HumGains Unfiltered { get; } = new(1, 1);

    /// <summary>Passes each tone through the filters, which may resample too.</summary>
    public static HumGains Of(double rate, Func<Recording, Recording> filter)
    {
        // The middle half lies beyond the reach of any usual filter from the ends.
        const int Seconds = 32;
        double GainAt(double hertz)
        {
            float[] tone = [.. Enumerable.Range(0, (int)(Seconds * rate)).Select(at => (float)Math.Sin(Math.Tau * hertz * at / rate))];
            float[] passed = filter(Recording.FromSamples(["Cz"], rate, tone)).Channels[0].Samples.ToArray();
            return 2 * passed.Skip(passed.Length / 4).Take(passed.Length / 2).Average(sample => (double)sample * sample);
        }

        return new HumGains(GainAt(50), GainAt(60));
    }
}
