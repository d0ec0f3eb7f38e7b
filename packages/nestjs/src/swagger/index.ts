export { ApiResult, type ApiResultOptions } from "./api-result";
