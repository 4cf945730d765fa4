using Microsoft.ML.OnnxRuntime;

namespace Eeg.Models.Onnx;

/// <summary>One graph on ONNX Runtime. Eeg.Models finds this type and <see cref="Open"/> by their names, which must stay.</summary>
internal sealed class OnnxSession : IDisposable
{
    private static readonly Lazy<OrtEnv> SharedEnvironment = new(StartEnvironment);

    private readonly InferenceSession session;

    private OnnxSession(byte[] model)
    {
        _ = SharedEnvironment.Value;

        // An arena would keep the most memory that it ever needed, and spinning threads would take the host's cores between windows.
        using var options = new SessionOptions { EnableCpuMemArena = false, EnableMemoryPattern = false };

        // Left to itself, it counts the machine's cores and not the process's, and pins a thread to each.
        options.IntraOpNumThreads = Environment.ProcessorCount;
        options.AddSessionConfigEntry("session.intra_op.allow_spinning", "0");
        session = new InferenceSession(model, options);
    }

    /// <summary>Readies a model of one input and one output. Any number of threads may run it, on floats or bytes of some shape.</summary>
    public static (Func<Array, long[], float[]> Run, IDisposable Session) Open(byte[] model)
    {
        var opened = new OnnxSession(model);
        return (opened.Run, opened);
    }

    public void Dispose() => session.Dispose();

    private static OrtEnv StartEnvironment()
    {
        // There is one for the process, and a host that has made it keeps its own settings.
        if (OrtEnv.IsCreated)
            return OrtEnv.Instance();

        var quiet = new EnvironmentCreationOptions { logId = "EegEmotion", logLevel = OrtLoggingLevel.ORT_LOGGING_LEVEL_ERROR };
        OrtEnv environment = OrtEnv.CreateInstanceWithOptions(ref quiet);
        environment.DisableTelemetryEvents();
        return environment;
    }

    private float[] Run(Array values, long[] shape)
    {
        using OrtValue input = values is byte[] pixels
            ? OrtValue.CreateTensorValueFromMemory(pixels, shape)
            : OrtValue.CreateTensorValueFromMemory((float[])values, shape);
        using var options = new RunOptions();
        using IDisposableReadOnlyCollection<OrtValue> outputs = session.Run(options, session.InputNames, [input], session.OutputNames);
        return outputs[0].GetTensorDataAsSpan<float>().ToArray();
    }
}
