package com.acme;

class ThirdTest extends Counting {}
