using Microsoft.AspNetCore.Http.Features;
using TransducerGen;

namespace RedactingService;

/// <summary>Transforms responses of UTF-8 while they are written. Compression must come before it in the pipeline.</summary>
internal sealed class RedactingMiddleware(RequestDelegate next, TextTransducer transducer)
{
    public async Task InvokeAsync(HttpContext context)
    {
        context.Response.OnStarting(() =>
        {
            context.Response.ContentLength = null;
            return Task.CompletedTask;
        });

        var original = context.Features.GetRequiredFeature<IHttpResponseBodyFeature>();
        var redacting = new StreamResponseBodyFeature(transducer.CreateWriteStream(original.Stream, leaveOpen: true), original);
        context.Features.Set<IHttpResponseBodyFeature>(redacting);
        try
        {
            await next(context);
            await redacting.CompleteAsync();

            // Only on success: this ends the input, and would let out the first half of a secret that a failure cut short.
            await redacting.Stream.DisposeAsync();
        }
        finally
        {
            context.Features.Set(original);
        }
    }
}
