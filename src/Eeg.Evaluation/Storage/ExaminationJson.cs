using System.Text.Json;

namespace Eeg.Evaluation;

internal static class ExaminationJson
{
    public static JsonFields Of(Examination examination) => new() { ["text"] = examination.Text, ["plots"] = examination.Plots.Select(Of) };

    public static Examination Read(JsonElement json) => new(json.Text("text"), json.List("plots", ReadPlot));

    private static JsonFields Of(LinePlot plot) =>
        new() { ["caption"] = plot.Caption, ["across"] = plot.Across, ["up"] = plot.Up, ["lines"] = plot.Lines.Select(Of) };

    private static JsonFields Of(PlotLine line) =>
        new() { ["name"] = line.Name, ["x"] = line.Points.Select(point => point.X), ["y"] = line.Points.Select(point => point.Y) };

    private static LinePlot ReadPlot(JsonElement json) =>
        new(json.Text("caption"), json.Text("across"), json.Text("up"), json.List("lines", ReadLine));

    private static PlotLine ReadLine(JsonElement json) =>
        new(json.Text("name"), [.. json.List("x", x => x.GetDouble()).Zip(json.List("y", y => y.GetDouble()))]);
}
