using Microsoft.AspNetCore.Http.Features;
using TransducerGen;

var builder = WebApplication.CreateSlimBuilder(args);
builder.WebHost.UseUrls(builder.Configuration["urls"] ?? "http://127.0.0.1:5080");
var app = builder.Build();

// POST an access log, and get JSON Lines back while it is still being sent.
app.MapPost("/access-log", async context =>
{
    // Only the current line is held, so the size of the body need not be limited.
    context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = null;
    context.Response.ContentType = "application/jsonl; charset=utf-8";
    try
    {
        await AccessLog.TransformAsync(context.Request.Body, context.Response.Body, context.RequestAborted);
    }
    catch (TransducerException rejection) when (!context.Response.HasStarted)
    {
        // Once lines have gone out the status is fixed. The exception then breaks the connection, so that no client takes them for all.
        await Results.Text(rejection.Message, statusCode: StatusCodes.Status400BadRequest).ExecuteAsync(context);
    }
});

app.Run();

[Sst(File = "../../examples/AccessLog.sst")]
internal static partial class AccessLog;
