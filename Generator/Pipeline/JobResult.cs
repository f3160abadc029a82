using TransducerGen.Compiler;
using TransducerGen.Core;
using TransducerGen.Generator.Discovery;

namespace TransducerGen.Generator.Pipeline;

/// <summary>What comes of checking a job's definition and generating its code.</summary>
/// <param name="Code">Null if the job has no host.</param>
/// <param name="Errors">Those of the definition.</param>
/// <param name="Failure">Why a definition with no errors gave no working code.</param>
internal sealed record JobResult(Job Job, string? Code, EquatableArray<Finding> Errors, string? Failure)
{
    private const long CapacityInCharacters = 16 << 20;

    // The pipeline pairs jobs with their last results by position, so without this a new transducer would redo all those after it.
    private static readonly RecentResults<Job, JobResult> Results =
        new(CapacityInCharacters, (job, result) => 4096L + (job.Source?.Text.Length ?? 0) + (result.Code?.Length ?? 0));

    public static JobResult Of(Job job, CancellationToken cancellation)
    {
        try
        {
            return Results.Get(job, () => Run(job, cancellation));
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            // An exception that left the generator would be only a warning, and would take every other transducer with it.
            var cause = $"{exception.GetType().Name}: {exception.Message}";
            return Broken(job, [], $"TransducerGen failed on this definition, which is a bug in TransducerGen. {cause}");
        }
    }

    private static JobResult Run(Job job, CancellationToken cancellation)
    {
        if (job.Source is null)
        {
            return Broken(job, [], null);
        }

        var definition = SharedChecks.Check(job.Source, job.Limits, cancellation);
        if (definition.HasErrors || job.Host is null)
        {
            return Broken(job, definition.Findings.Where(finding => finding.Severity == Severity.Error).ToEquatableArray(), null);
        }

        try
        {
            return new(job, TransducerCompiler.Generate(job.Host, definition, job.Backend, job.Limits, cancellation), [], null);
        }
        catch (LimitExceededException exception)
        {
            return Broken(job, [], exception.Message);
        }
    }

    // The host still gets its members, so that calls to them bring no C# errors.
    private static JobResult Broken(Job job, EquatableArray<Finding> errors, string? failure) =>
        new(job, job.Host is null ? null : TransducerCompiler.GenerateBroken(job.Host), errors, failure);
}
