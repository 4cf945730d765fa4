using Eeg.Imaging;

namespace Workbench;

internal static class FigureCommands
{
    public static Command Scalogram()
    {
        var channel = new Option<string>("--channel") { Required = true, HelpName = "NAME", Description = "The channel or electrode." };
        var output = new Option<string>("--out") { Required = true, HelpName = "X.png", Description = "The picture to write." };
        var wavelet = new Option<Wavelet>("--wavelet") { Description = "By default Morse." };
        var command = new Command("scalogram", "Draws one channel's scalogram.") { channel, output, wavelet };
        var file = new RecordingArguments(command);
        command.SetAction(parsed =>
        {
            string path = WithExtension(parsed.GetRequiredValue(output), ".png");
            Recording recording = file.Read(parsed);
            Messages.Warn(recording.Warnings);
            if (recording.Segments.Count > 1)
                Messages.Warn(["The recording has gaps, which the picture closes up."]);

            var options = new CwtOptions { Wavelet = parsed.GetValue(wavelet) };
            recording[parsed.GetRequiredValue(channel)].Scalogram(options).ToFigure().SavePng(path);
            Messages.Result($"Saved {path}");
        });
        return command;
    }

    public static Command Spectrum()
    {
        const double HighestHertz = 45;
        var output = new Option<string>("--out") { Required = true, HelpName = "X.png", Description = "The picture to write." };
        var command = new Command("spectrum", "Draws the power spectrum of each EEG channel, by Welch's method, unfiltered.") { output };
        var file = new RecordingArguments(command);
        command.SetAction(parsed =>
        {
            string path = WithExtension(parsed.GetRequiredValue(output), ".png");
            Recording recording = file.Read(parsed);
            Messages.Warn(recording.Warnings);
            if (recording.Segments.Count > 1)
                Messages.Warn(["The recording has gaps, so only its longest stretch is used."]);

            TimeRange longest = recording.Segments.MaxBy(segment => segment.Duration);
            IReadOnlyList<Channel> channels = recording.Pick(ChannelKind.Eeg).Crop(longest.Start, longest.End).EnsureFinite().Channels;
            Spectrum[] spectra = [.. channels.Select(channel => channel.Welch(segment: 1))];
            double[] hertz = [.. spectra.MinBy(own => own.Frequencies.Count)!.Frequencies.Skip(1).TakeWhile(own => own <= HighestHertz)];
            double[,] decibels = new double[spectra.Length, hertz.Length];
            for (int row = 0; row < spectra.Length; row++)
            {
                for (int bin = 0; bin < hertz.Length; bin++)
                    decibels[row, bin] = 10 * Math.Log10(Math.Max(1e-6, spectra[row].Density[bin + 1]));
            }

            new HeatMap(decibels, channels.Select(channel => channel.Name), hertz.Select(own => $"{own:0}"))
            {
                Title = "Power spectral density",
                ColumnTitle = "Frequency (Hz)",
                ValueTitle = "dB of µV²/Hz",
            }.ToFigure().SavePng(path);
            Messages.Result($"Saved {path}");
        });
        return command;
    }

    public static string WithExtension(string path, params string[] extensions)
    {
        if (!extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase))
            throw new ArgumentException($"The output {path} must end in {string.Join(" or ", extensions)}.");
        return path;
    }
}
