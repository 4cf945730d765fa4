using System.Numerics.Tensors;

namespace Eeg.Emotion;

/// <summary>Cuts a recording into a recipe's windows, and judges which can be used.</summary>
internal static class Windowing
{
    /// <param name="settled">The recipe.</param>
    /// <param name="raw">The recording, which is preprocessed first.</param>
    /// <param name="length">Seconds in each window; null takes each unbroken stretch whole.</param>
    /// <param name="gate">Null if quality is not checked, as in a study.</param>
    /// <param name="warnings">Takes what cleaning did.</param>
    public static WindowedSignal Cut(
        this SettledRecipe settled, Recording raw, double? length, QualityGate? gate, ICollection<string> warnings)
    {
        Recording inputs = settled.PickInputs(raw, warnings);
        Recording signal = settled.Clean(settled.Filter(inputs), warnings);

        JudgedWindow Judge(SignalWindow window)
        {
            Recording unfiltered = WindowFaults.Raw(inputs, window.Time);
            WindowQuality? quality = gate is null ? null : WindowQuality.Of(window with { Signal = unfiltered });
            string? fault = WindowFaults.InWindow(unfiltered) ?? gate?.FaultOf(quality!);
            return (fault is null ? settled.JudgeSwing(window) : new JudgedWindow(window, fault)) with { Quality = quality };
        }

        return new WindowedSignal(signal, [.. settled.WindowsOf(signal, length).Select(Judge)]);
    }

    public static IReadOnlyList<SignalWindow> WindowsOf(this SettledRecipe settled, Recording signal, double? length) =>
        length is { } seconds ? signal.Windows(seconds, settled.Recipe.Step) : signal.SplitAtGaps();

    /// <summary>Holds a preprocessed window to <see cref="Recipe.RejectAbove"/>.</summary>
    public static JudgedWindow JudgeSwing(this SettledRecipe settled, SignalWindow window)
    {
        if (settled.Recipe.RejectAbove is not { } limit)
            return new JudgedWindow(window);

        static float Swing(Channel channel) => TensorPrimitives.Max(channel.Samples.Span) - TensorPrimitives.Min(channel.Samples.Span);
        string[] beyond = [.. window.Signal.Pick(ChannelKind.Eeg).Channels.Where(own => Swing(own) > limit).Select(own => own.Name)];
        if (beyond.Length == 0)
            return new JudgedWindow(window);
        string fault = Invariant($"the signal at {NameLists.Abridged(beyond)} swings over {limit} µV: keep still, and blink less");
        return new JudgedWindow(window, fault) { IsRejected = true };
    }

    /// <summary>The quality of the recipe's electrodes in a raw recording, after any interpolation.</summary>
    public static IReadOnlyList<WindowQuality> JudgeQuality(this SettledRecipe settled, Recording raw, double window) =>
        settled.PickInputs(raw, warnings: []).JudgeQuality(window);
}
