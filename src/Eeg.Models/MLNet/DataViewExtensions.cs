using Microsoft.ML;
using Microsoft.ML.Data;

namespace Eeg.Models;

/// <summary>Hands samples to ML.NET.</summary>
public static class DataViewExtensions
{
    /// <summary>
    /// The samples as rows, read on demand. <c>Features</c> is a vector of floats, with the feature names as slot names. <c>Label</c>
    /// is a key whose values are the class names, missing for an unlabelled sample, and absent where there are no classes.
    /// <c>Subject</c> and <c>Trial</c> are text: give ML.NET's splits <c>samplingKeyColumnName: "Subject"</c> to hold people out.
    /// </summary>
    public static IDataView ToDataView(this SampleSet samples)
    {
        ArgumentNullException.ThrowIfNull(samples);
        List<SampleView.Column> columns =
            [Features(samples), Text("Subject", sample => sample.Subject), Text("Trial", sample => sample.Trial)];
        if (samples.Classes.Count > 0)
        {
            // Keys count from 1, and 0 means missing.
            SampleView.Reader<uint> read = (Sample sample, ref uint key) => key = (uint)(sample.Label + 1);
            columns.Insert(
                1, new("Label", new KeyDataViewType(typeof(uint), samples.Classes.Count), read, Names("KeyValues", samples.Classes)));
        }

        return new SampleView(samples, columns);
    }

    /// <summary>The samples under the fold's labels, with only the classes that it holds.</summary>
    internal static IDataView ToDataView(this TrainingData data) => new SampleSet(
        data.Samples.Select((sample, index) => sample with { Label = data.Labels[index] }),
        [data.Width],
        [.. data.Present.Select(label => data.Samples.Classes[label])],
        data.Samples.FeatureNames).ToDataView();

    /// <summary>For regression: the label is 1 in one class, and 0 in the others.</summary>
    internal static IDataView ToIndicatorView(this SampleSet samples, int label)
    {
        SampleView.Reader<float> read = (Sample sample, ref float value) => value = sample.Label == label ? 1 : 0;
        return new SampleView(samples, [Features(samples), new("Label", NumberDataViewType.Single, read)]);
    }

    private static SampleView.Column Features(SampleSet samples)
    {
        SampleView.Reader<VBuffer<float>> read = (Sample sample, ref VBuffer<float> values) =>
        {
            var editor = VBufferEditor.Create(ref values, sample.Values.Length);
            sample.Values.Span.CopyTo(editor.Values);
            values = editor.Commit();
        };
        return new(
            "Features", new VectorDataViewType(NumberDataViewType.Single, samples.Width), read, Names("SlotNames", samples.FeatureNames));
    }

    private static SampleView.Column Text(string name, Func<Sample, string> text)
    {
        SampleView.Reader<ReadOnlyMemory<char>> read = (Sample sample, ref ReadOnlyMemory<char> value) => value = text(sample).AsMemory();
        return new(name, TextDataViewType.Instance, read);
    }

    private static DataViewSchema.Annotations? Names(string kind, IReadOnlyList<string>? names)
    {
        if (names is null)
            return null;
        var annotations = new DataViewSchema.Annotations.Builder();
        annotations.Add(
            kind,
            new VectorDataViewType(TextDataViewType.Instance, names.Count),
            (ref VBuffer<ReadOnlyMemory<char>> value) => value = new(names.Count, [.. names.Select(name => name.AsMemory())]));
        return annotations.ToAnnotations();
    }
}
