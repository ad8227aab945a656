using System.Text.Json.Nodes;

namespace Portal.Web.Tests.Api;

public sealed class DescriptionTests : ApiTest
{
    [Fact]
    public async Task The_description_lists_every_route_and_every_reference_in_it_resolves()
    {
        var text = await Client().GetStringAsync("/openapi/v1.json", Cancellation);
        var document = JsonNode.Parse(text);
        var schemas = document["components"]["schemas"].AsObject();
        var operations = document["paths"].AsObject().SelectMany(path => path.Value.AsObject(), (path, method) => (Line: $"{method.Key.ToUpperInvariant()} {path.Key}", method.Value)).ToList();

        Assert.Equal(Routes.Select(route => $"{MethodOf(route)} {route.RoutePattern.RawText.TrimEnd('/')}").Order(), operations.Select(operation => operation.Line).Order());
        Assert.DoesNotContain("\"additionalProperties\": false", text);
        Assert.Distinct(operations.Select(operation => (string)operation.Value["operationId"]));
        Assert.All(operations, operation => Assert.NotNull(operation.Value["summary"]));
        Assert.All(text.Split("\"$ref\": \"").Skip(1), rest => Assert.Contains(rest[..rest.IndexOf('"')].Replace("#/components/schemas/", ""), schemas));
        Assert.True(Answer.Holds(JsonNode.Parse("""{ "type": "string", "format": "date" }"""), schemas["Item"]["properties"]["operatingDay"]));
    }

    /// <summary>These words come from the market's own types, so a rename there would break clients.</summary>
    [Fact]
    public async Task The_words_of_version_1_stay()
    {
        var schemas = JsonNode.Parse(await Client().GetStringAsync("/openapi/v1.json", Cancellation))["components"]["schemas"];
        var promised = new Dictionary<string, string>
        {
            ["ItemStatus"] = "accepted rejected cancelled",
            ["Channel"] = "browser upload commandLine api soap timeline",
            ["TradeState"] = "termsDiffer waiting confirmed lapsed declined withdrawn",
            ["Cause"] = "cleared marginal outOfTheMoney worthMoreElsewhere atResourceLimit atSubTypeLimit blockDidNotFit notCommitted heldOn noValidCop notBought",
            ["StatementKind"] = "dam rtmInitial rtmFinal rtmTrueUp",
            ["DisputeKind"] = "statement rucFuelCost fuelReplacement",
            ["DisputeStatus"] = "notStarted open closed rejected withdrawn adr",
            ["Resolution"] = "granted grantedWithExceptions denied",
            ["Awaiting"] = "nothing staff data answerToExceptions adr resubmission payment",
            ["FuelKind"] = "gas oil",
            ["RfpStage"] = "open inReview awaitingApproval awarded",
            ["Pricing"] = "asBid uniform",
            ["BidStatus"] = "submitted withdrawn inQuestion qualified disqualified",
            ["FuelRoute"] = "dualFuel gasStorage other",
        };

        Assert.All(promised, words => Assert.Empty(words.Value.Split(' ').Except(schemas[words.Key]["enum"].AsArray().Select(word => (string)word))));
    }
}
