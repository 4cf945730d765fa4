using System.Text.Json;
using Eeg.Connectivity;
using Eeg.Imaging;

namespace Workbench;

internal static class ConnectivityCommand
{
    private static readonly Option<string> Measure = new("--measure")
    {
        DefaultValueFactory = _ => "ddtf",
        Description = "ddtf, pdc, gpdc, dtf, ffdtf, coherence or partial-coherence.",
    };

    private static readonly Option<string> Order = new("--order")
    {
        DefaultValueFactory = _ => "10",
        HelpName = "P|auto",
        Description = "The number of lags, or the one with the least AIC.",
    };

    private static readonly Option<string> Range = new("--band")
    {
        DefaultValueFactory = _ => "alpha",
        HelpName = "LO-HI",
        Description = "Edges in hertz, or a band's name.",
    };

    private static readonly Option<string> Output = new("--out")
    {
        HelpName = "X.csv|X.png",
        Description = "The table or picture to write.",
    };

    private static readonly Option<double?> Check = new("--check")
    {
        HelpName = "SECONDS",
        Description = "Also checks the model on windows of this length, and scores other orders and lengths.",
    };

    private static readonly Option<bool> Json = new("--json") { Description = "Prints the order, the checks and the measure as JSON." };

    public static Command Create()
    {
        var command = new Command(
            "connectivity", "Fits one MVAR model to a file's EEG channels, unfiltered, and writes a measure of their connectivity.")
        {
            Measure, Order, Range, Output, Check, Json,
        };
        var file = new RecordingArguments(command);
        command.SetAction(parsed => Run(parsed, file));
        return command;
    }

    private static void Run(ParseResult parsed, RecordingArguments file)
    {
        string? path = parsed.GetValue(Output) is { } given ? FigureCommands.WithExtension(given, ".csv", ".png") : null;
        if (path is null && !parsed.GetValue(Json))
            throw new ArgumentException("Give --out, or --json.");
        string name = parsed.GetRequiredValue(Measure);
        ConnectivityMeasure measure = ParseMeasure(name);
        var band = Band.Parse(parsed.GetRequiredValue(Range));
        int? order = ParseOrder(parsed.GetRequiredValue(Order));

        Recording recording = file.Read(parsed);
        var fit = new CheckedModel(recording.Pick(ChannelKind.Eeg), order, parsed.GetValue(Check), mustCheck: parsed.GetValue(Json));
        ConnectivityMatrix matrix = fit.Model.Measure(measure).Average(band);
        List<string> warnings = [.. recording.Warnings, .. matrix.Warnings, .. fit.Warnings];
        double cycles = fit.Model.Order / fit.Model.Rate * band.High;
        if (cycles < 0.5 && order is not null)
            warnings.Add($"The lags span only {cycles:0.##} cycles at {band.High} Hz. Raise the order, or resample the file.");
        Messages.Warn(warnings);

        if (Path.GetExtension(path)?.ToLowerInvariant() is ".csv")
            matrix.SaveCsv(path!);
        else if (path is not null)
            Draw(matrix, $"{name}, {band.Low}-{band.High} Hz", name).SavePng(path);
        Messages.Result(parsed.GetValue(Json) ? AsJson(fit, matrix, warnings) : string.Join("\n", [.. fit.AsLines(), $"Saved {path}"]));
    }

    private static int? ParseOrder(string text) => text == "auto" ? null
        : int.TryParse(text, out int order) && order > 0 ? order
        : throw new ArgumentException($"The order is '{text}'. Give a number of lags from 1, or auto.");

    private static string AsJson(CheckedModel fit, ConnectivityMatrix matrix, List<string> warnings) => JsonOutput.Of(new
    {
        fit.Model.Order,
        fit.IsStable,
        fit.IsWhite,
        fit.Consistency,
        Criteria = fit.Criteria?.ToDictionary(own => JsonNamingPolicy.CamelCase.ConvertName($"{own.Key}"), own => own.Value),
        fit.Windows,
        fit.WindowLengths,
        matrix.Channels,
        ToFrom = matrix.Channels.Select((_, to) => matrix.Channels.Select((_, from) => matrix[from, to])),
        Warnings = warnings,
    });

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
}
