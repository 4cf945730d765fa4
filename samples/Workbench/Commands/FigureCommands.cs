using Eeg.Connectivity;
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

    public static Command Connectivity()
    {
        var measure = new Option<string>("--measure")
        {
            DefaultValueFactory = _ => "ddtf",
            Description = "ddtf, pdc, gpdc, dtf, ffdtf, coherence or partial-coherence.",
        };
        var order = new Option<int>("--order") { DefaultValueFactory = _ => 10, HelpName = "P", Description = "The number of lags." };
        var band = new Option<string>("--band")
        {
            DefaultValueFactory = _ => "alpha",
            HelpName = "LO-HI",
            Description = "Edges in hertz, or a band's name.",
        };
        var output = new Option<string>("--out")
        {
            Required = true,
            HelpName = "X.csv|X.png",
            Description = "The table or picture to write.",
        };
        var check = new Option<double?>("--check")
        {
            HelpName = "SECONDS",
            Description = "Also checks the model on windows of this length, and scores other orders and lengths.",
        };
        var command = new Command(
            "connectivity", "Fits one MVAR model to a file's EEG channels, unfiltered, and writes a measure of their connectivity.")
        {
            measure, order, band, output, check
        };
        var file = new RecordingArguments(command);
        command.SetAction(parsed =>
        {
            string path = WithExtension(parsed.GetRequiredValue(output), ".csv", ".png");
            string name = parsed.GetRequiredValue(measure);
            ConnectivityMeasure chosen = ParseMeasure(name);
            var range = Band.Parse(parsed.GetRequiredValue(band));
            int lags = parsed.GetValue(order);

            Recording recording = file.Read(parsed);
            Recording eeg = recording.Pick(ChannelKind.Eeg);
            ConnectivityMatrix matrix = eeg.FitMvar(lags).Measure(chosen).Average(range);
            Messages.Warn([.. recording.Warnings, .. matrix.Warnings]);
            double cycles = lags / eeg.Rate * range.High;
            if (cycles < 0.5)
                Messages.Warn([$"The lags span only {cycles:0.##} cycles at {range.High} Hz. Raise the order, or resample the file."]);

            if (parsed.GetValue(check) is { } seconds)
                ModelChecks.Print(eeg, lags, seconds);

            if (path.EndsWith(".csv", StringComparison.OrdinalIgnoreCase))
                matrix.SaveCsv(path);
            else
                Draw(matrix, $"{name}, {range.Low}-{range.High} Hz", name).SavePng(path);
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

    // The recipe's setting reads the same names, and lists them in its error.
    private static ConnectivityMeasure ParseMeasure(string name) =>
        ((ConnectivityRecipe)Recipes.ConnectivityCnn().With("measure", name)).Measure;

    private static RgbImage Draw(ConnectivityMatrix matrix, string title, string quantity)
    {
        // Each channel's flow to itself dwarfs the rest, so the scale ends at the largest flow between two.
        double[,] values = new double[matrix.Channels.Count, matrix.Channels.Count];
        double largest = 0;
        for (int to = 0; to < matrix.Channels.Count; to++)
        {
            for (int from = 0; from < matrix.Channels.Count; from++)
            {
                values[to, from] = matrix[from, to];
                if (from != to)
                    largest = Math.Max(largest, matrix[from, to]);
            }
        }

        return new HeatMap(values, matrix.Channels, matrix.Channels)
        {
            Title = $"{title}; scaled to the largest link",
            RowTitle = "To",
            ColumnTitle = "From",
            ValueTitle = quantity,
            Minimum = 0,
            Maximum = largest > 0 ? largest : null,
        }.ToFigure();
    }

    private static string WithExtension(string path, params string[] extensions)
    {
        if (!extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase))
            throw new ArgumentException($"The output {path} must end in {string.Join(" or ", extensions)}.");
        return path;
    }
}
